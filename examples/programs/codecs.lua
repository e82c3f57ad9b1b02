-- Checksums and encodings: bit operators, numerals and escapes.

local codecs = { _VERSION = 'codecs 1.0' }

local crc_table = {}
for byte = 0, 0xFF do
  local crc = byte
  for _ = 8, 1, -1 do
    crc = crc & 1 ~= 0 and 0xEDB88320 ~ crc >> 1 or crc >> 1
  end
  crc_table[byte] = crc
end

function codecs.crc32(text)
  local crc = 0xffffffff
  for at = 1, #text do
    crc = crc_table[(crc ~ text:byte(at)) & 0xff] ~ (crc >> 8)
  end
  return ~crc & 0XFFFFFFFF
end

local digits <const> = "ABCDEFGHIJKLMNOPQRSTUVWXYZ\z
                        abcdefghijklmnopqrstuvwxyz\z
                        0123456789+/"

function codecs.base64(text)
  local out = {}
  for at = 1, #text, 3 do
    local a, b, c = text:byte(at, at + 2)
    local group = a << 16 | (b or 0) << 8 | (c or 0)
    for place = 0, 3 do
      local digit = group >> 6 * (3 - place) & 63
      if place == 2 and not b or place == 3 and not c then
        out[#out + 1] = '='
      else
        out[#out + 1] = digits:sub(digit + 1, digit + 1)
      end
    end
  end
  return table.concat(out)
end

function codecs.varint(number)
  local bytes = ""
  repeat
    local low = number % 128
    number = number // 128
    bytes = bytes .. string.char(number > 0 and low | 0x80 or low)
  until number <= 0
  return bytes
end

local escapes = {
  ["\a"] = [[\a]], ["\b"] = [[\b]], ["\f"] = [[\f]], ["\n"] = [[\n]],
  ["\r"] = [[\r]], ["\t"] = [[\t]], ["\v"] = [[\v]], ['\\'] = [[\\]], ["\""] = '\\"',
}

function codecs.quote(text)
  return '"' .. text:gsub('[%c"\\]', function(char)
    return escapes[char] or ("\\%03d"):format(char:byte())
  end) .. '"'
end

local function near(a, b) return math.abs(a - b) <= 1e-9 * math.max(1., math.abs(b)) end

do
  assert(codecs.crc32 "123456789" == 0xCBF43926)
  assert(codecs.base64 'Lua!' == "THVhIQ==")
  assert(codecs.varint(300) == "\xAC\2", 'a varint\'s low bits come first')
  assert(codecs.quote "\0\65\u{42}\n" == [=["\000AB\n"]=])
  assert(near(0x1.8p1, 3) and near(.5E+1, 5) and near(0x.1, 1 / 16))
  assert(-2 ^ 2 == -4 and 2 ^ -1 >= 0.5);
end

return codecs
