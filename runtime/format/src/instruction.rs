//! The instructions of the syntax machine, which runs top-down parsers (Kadwa, 1969).
//!
//! ```text
//! byte   0    1    2    3    4    5    6    7
//!      | op | 0  | operand |      target       |      TOKEN "+", else 17  =  21, 0, "+", 17
//! ```

macro_rules! operations {
    ($($(#[$doc:meta])* $op:ident $name:literal,)*) => {
        /// An operation. The first 21 are Kadwa's, in the order of his codes.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Op { $($(#[$doc])* $op,)* }

        impl Op {
            /// Every operation, in the order of its code.
            pub const ALL: &[Self] = &[$(Self::$op,)*];

            /// Its mnemonic.
            pub fn name(self) -> &'static str {
                [$($name,)*][self as usize]
            }

            #[inline(always)]
            fn decode(code: u8) -> Self {
                match code { $(_ if code == Self::$op as u8 => Self::$op,)* _ => Self::Stop }
            }
        }
    };
}

operations! {
    /// Outputs the symbol before the position.
    Copy "COPY",
    /// Outputs an empty symbol.
    Null "NULL",
    /// Ends a call. It puts the input and output back if the flag is false. With the operand 1, this,
    /// `RESUME` and `KEEP` pass over the `FALSE` that comes next if the flag is true.
    Return "RETURN",
    /// Passes over any symbol.
    Next "NEXT",
    /// Ends a call that has no address, and passes over one symbol if that call failed.
    Not "NOT",
    /// Matches the symbol that is the operand.
    Match "MATCH",
    /// Outputs a code for the editor.
    Edit "EDIT",
    /// Outputs the symbol that is the operand.
    Print "PRINT",
    /// Sets a marker for the caller.
    Mark "MARK",
    /// Chooses the marker that `TEST` tests.
    Select "SELECT",
    /// Jumps if that marker is clear.
    Test "TEST",
    /// Calls a rule. With the target `NOWHERE` it goes on, and so does its `RETURN`.
    Call "CALL",
    /// Ends the run.
    Stop "STOP",
    /// Jumps if the flag is true; otherwise goes back to the start of the call.
    True "TRUE",
    /// Jumps if the flag is false.
    False "FALSE",
    /// Jumps if the flag is true; otherwise makes it so.
    Flag "FLAG",
    /// Jumps.
    Branch "BRANCH",
    /// Reports an error.
    Error "ERROR",
    /// Reports a warning.
    Warn "WARN",
    /// Matches a digit.
    Digit "DIGIT",
    /// Matches a letter.
    Alpha "ALPHA",
    /// Matches and outputs a terminal, or else fails to the target.
    Token "TOKEN",
    /// Outputs a production, and jumps.
    Reduce "REDUCE",
    /// Jumps if the next byte cannot start the test's alternative.
    Peek "PEEK",
    /// Takes one of the jumps that follow, by the next byte, or else fails to the target.
    Switch "SWITCH",
    /// Notes the state, for `COMMIT` or `BACK`.
    Try "TRY",
    /// Forgets it, and jumps.
    Commit "COMMIT",
    /// Goes back to it.
    Back "BACK",
    /// Calls a part of a rule, which shares the rule's markers.
    Enter "ENTER",
    /// Ends such a call.
    Resume "RESUME",
    /// Gives what the next call gave here before and skips it and its `KEEP`, if that is known.
    Recall "RECALL",
    /// Keeps what the call gave, unless that was quickly found.
    Keep "KEEP",
    /// Fails to the target.
    Fail "FAIL",
    /// With 1, starts a stretch in which failures are no errors; with 0, ends one.
    Hush "HUSH",
    /// Runs a control phrase, and fails to the target if it refuses.
    Control "CONTROL",
    /// Sets a marker that the rule's caller sees if the rule matches.
    Set "SET",
    /// Fails to the target if a marker is clear.
    Check "CHECK",
    /// If the furthest failure is a known error, skips to one of the test's terminals; or else fails.
    Recover "RECOVER",
}

/// An operation, a 16-bit operand and an address.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Instruction {
    /// What it does.
    pub op: Op,
    /// A symbol, a production, a test or a marker.
    pub operand: u16,
    /// Where it may jump to.
    pub target: u32,
}

impl Instruction {
    /// The target of a `CALL` without an address.
    pub const NOWHERE: u32 = u32::MAX;

    /// The instruction in a word of a program.
    #[inline(always)]
    pub fn decode(bytes: [u8; 8]) -> Self {
        let word = u64::from_le_bytes(bytes);
        Self { op: Op::decode(word as u8), operand: (word >> 16) as u16, target: (word >> 32) as u32 }
    }

    /// Its word.
    pub fn encode(self) -> [u8; 8] {
        (self.op as u64 | u64::from(self.operand) << 16 | u64::from(self.target) << 32).to_le_bytes()
    }
}
