//! `input bytes;`, beside a reader that is written by hand.

use sentential::NodeKind;
use sentential_reference::Rng;

fn counted(bytes: &[u8]) -> Option<usize> {
    Some(2 + usize::from(*bytes.get(1)? % 4)).filter(|&length| length <= bytes.len())
}

macro_rules! language {
    ($name:ident, $($options:tt)*) => {
        sentential::grammar! {
            grammar $name;
            input bytes;
            $($options)*
            skip br"\x00+";
            token QUOTED = br"'[^']*'";
            token HIGH = br"[\xfd-\xff]+";
            token COUNTED = br"\x01" with counted;
            pub file: Vec<Vec<u8>> = item*;
            item: Vec<u8> = t:(t:QUOTED | t:HIGH | t:COUNTED | t:.ID | t:b"\x89P"i | t:"é") { t.to_vec() };
        }
    };
}

language!(Coded,);
language!(Contextual, lexer contextual;);
language!(Descent, method top_down;);

/// The tokens of `bytes`, or where the first bad one starts.
fn reference(bytes: &[u8]) -> Result<Vec<Vec<u8>>, usize> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    while at < bytes.len() {
        let (rest, run) = (&bytes[at..], |is_in: fn(&u8) -> bool| {
            bytes[at..].iter().take_while(|byte| is_in(byte)).count()
        });
        let length = match rest {
            [0, ..] => 1,
            [b'\'', inside @ ..] => inside.iter().position(|&byte| byte == b'\'').ok_or(at)? + 2,
            [0xfd..=0xff, ..] => run(|&byte| byte >= 0xfd),
            [1, ..] => counted(rest).ok_or(at)?,
            [b'p' | b'P', ..] => run(|byte| b"pP".contains(byte)),
            [0x89, b'p' | b'P', ..] | [0xc3, 0xa9, ..] => 2,
            _ => return Err(at),
        };
        tokens.extend((rest[0] != 0).then(|| rest[..length].to_vec()));
        at += length;
    }
    Ok(tokens)
}

#[test]
fn every_call_reads_any_bytes() {
    let pieces: [&[u8]; 12] = [
        b"\0",
        b"'",
        b"'\xff\x80\xfe'",
        b"\xff",
        b"\xfe\xfd",
        b"\x01\x02\xff",
        b"p",
        b"P",
        b"\x89p",
        b"\xc3\xa9",
        b"\xfc",
        b"\xef\xbb\xbf",
    ];
    let (rng, mut good) = (&mut Rng::new(1), 0);
    for _ in 0..600 {
        let bytes: Vec<u8> = (0..rng.below(6)).flat_map(|_| rng.pick(&pieces)).copied().collect();
        let mut push = Coded::file_parser().push();
        let pushed = bytes.iter().try_for_each(|&byte| push.feed([byte])).and_then(|()| push.finish());
        let expected = reference(&bytes);
        for outcome in [
            Coded::file(&bytes),
            Coded::file_parser().parse(&bytes),
            pushed,
            Contextual::file(&bytes),
            Descent::file(&bytes),
        ] {
            assert_eq!(outcome.map_err(|error| error.span().start), expected, "{}", bytes.escape_ascii());
        }
        let (tree, mut kept, mut push) =
            (Coded::file_parser().tree(&bytes), Vec::new(), Coded::file_parser().push_recovering());
        let leaves = tree.nodes().filter(|node| node.kind() != NodeKind::Rule);
        assert_eq!(leaves.flat_map(|leaf| leaf.text()).copied().collect::<Vec<u8>>(), bytes);
        assert_eq!(tree.errors().first().map(|error| error.span().start), expected.clone().err());
        bytes.chunks(2).for_each(|piece| push.feed(piece).unwrap());
        assert_eq!(format!("{:?}", push.finish_tree(&mut kept)), format!("{tree:?}"));
        if let Ok(tokens) = expected {
            assert_eq!(Coded::file_parser().recover(&bytes).value, Some(tokens));
            good += 1;
        }
    }
    assert!(good > 150, "{good}");
}

sentential::grammar! {
    grammar Framed;
    input bytes;
    pub frame: (&'input [u8], &'input [u8]) = name:.ID close:b"\xfe\xff" { (name, close) };
}

#[test]
fn messages_and_repairs_show_bytes_as_rust_writes_them() {
    assert_eq!(
        Framed::frame(b"a\x80").unwrap_err().to_string(),
        r#"1:2: expected b"\xfe\xff", found b"\x80""#
    );
    let recovered = Framed::frame_parser().recover(b"ab");
    assert_eq!(recovered.value, Some((&b"ab"[..], &b"\xfe\xff"[..])));
    assert_eq!(recovered.errors[0].repair(), Some(r"insert `\xfe\xff`"));
    assert_eq!(Framed::frame_parser().parse_prefix(b"a\xfe\xff\x80").unwrap().1, b"\x80");
}
