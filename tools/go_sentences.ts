// One sentence for each function of Go templates, for the reference page. They are kept out of src/, so that no run
// loads them and no executable holds them. Each line has a function's first name, its arguments, a colon and the sentence.
import { LAYOUTS } from "../src/compat/gomplate/functions/on_demand.ts";

export const SPRIG_SENTENCES = String.raw`
getenv NAME [DEFAULT]: The variable, or DEFAULT if it is unset or empty.
bool TEXT: Whether TEXT is '1', 't', 'T', 'true', 'True' or 'TRUE'.
json TEXT: The JSON object in TEXT, whose numbers are floats.
jsonArray TEXT: The JSON array in TEXT, whose numbers are floats.
slice ITEM...: A list of the arguments, in place of Go's and Sprig's 'slice'.
toUpper TEXT: TEXT in capitals.
toLower TEXT: TEXT in small letters.
title TEXT: TEXT with a capital at the start of each word.

not VALUE: Whether VALUE is empty: false, 0, nil, or a text, list or map with nothing in it.
eq A B...: Whether A equals any B.
ne A B: Whether A differs from B.
lt A B: Whether A is less than B.
le A B: Whether A is at most B.
gt A B: Whether A is greater than B.
ge A B: Whether A is at least B.
len VALUE: The number of bytes of a text, or of items of a list or map.
index VALUE KEY...: What lies under each key or position in turn.
print VALUE...: The values as text, with a space between two that are not text.
println VALUE...: The values with spaces between, and a line end.
printf FORMAT VALUE...: The values as Go's verbs, such as '%s' and '%05d', format them.
html VALUE...: The text, escaped for HTML.
js VALUE...: The text, escaped for a JavaScript string.
urlquery VALUE...: The text, escaped for the query of a URL.
call FUNCTION ARGUMENT...: The result of a function that a library caller put in the data.

default DEFAULT VALUE: VALUE, or DEFAULT if VALUE is empty.
empty VALUE: Whether VALUE is false, 0, nil, or a text, list or map with nothing in it.
coalesce VALUE...: The first value that is not empty, or nil.
all VALUE...: Whether no value is empty.
any VALUE...: Whether some value is not empty.
ternary YES NO TEST: YES if TEST is true, and else NO.
toBool VALUE: False for nil, 0, the empty text, and '0', 'f', 'false', 'n', 'no' or 'off' in any case and with or without quotes; Jitsi's function of this name takes 'n', 'no', 'off' and spellings such as 'fAlse' for true.
isTrue TEXT: Whether TEXT is '1', 't', 'true', 'yes' or 'on' in any case, as in dockerize.
fail MESSAGE: Ends the run with this error.
required MESSAGE VALUE: VALUE, or this error if it is nil or the empty text.
typeOf VALUE: Go's name for the type, such as 'float64'.
typeIs TYPE VALUE: Whether 'typeOf' gives TYPE.
kindOf VALUE: Go's name for the kind, such as 'slice' or 'map'.
kindIs KIND VALUE: Whether 'kindOf' gives KIND.
deepEqual A B: Whether the two are equal in every part.
env NAME: The variable, or the empty text if it is unset.
expandenv TEXT: TEXT with each '$NAME' replaced by that variable.

upper TEXT: TEXT in capitals.
lower TEXT: TEXT in small letters.
trim TEXT: TEXT without the white space at its ends.
trimAll CHARS TEXT: TEXT without any of these characters at its ends.
trimPrefix PREFIX TEXT: TEXT without PREFIX at its start.
trimSuffix SUFFIX TEXT: TEXT without SUFFIX at its end.
contains PART TEXT: Whether TEXT holds PART.
hasPrefix PREFIX TEXT: Whether TEXT starts with PREFIX.
hasSuffix SUFFIX TEXT: Whether TEXT ends with SUFFIX.
replace OLD NEW TEXT: TEXT with NEW for each OLD.
repeat COUNT TEXT: TEXT, COUNT times over.
trunc COUNT TEXT: The first COUNT bytes, or the last if COUNT is negative.
substr START END TEXT: The bytes from START up to END.
indent WIDTH TEXT: TEXT with WIDTH spaces before each line.
nindent WIDTH TEXT: A line end, and then TEXT with WIDTH spaces before each line.
quote VALUE...: Each value in double quotes, with Go's escapes.
squote VALUE...: Each value in single quotes, with nothing escaped.
cat VALUE...: The values with spaces between.
countRune TEXT: The number of characters.
plural ONE MANY COUNT: ONE if COUNT is 1, and else MANY.
toString VALUE: VALUE as it prints.
toStrings LIST: A list of the items as they print.
join SEPARATOR LIST: The items with SEPARATOR between; the list may also come first.
splitList SEPARATOR TEXT: A list of the parts between the separators.
split SEPARATOR TEXT: A map of the parts, under the keys '_0', '_1' and so on.
splitn SEPARATOR COUNT TEXT: As 'split', with at most COUNT parts.
untitle TEXT: TEXT with a small letter at the start of each word.
swapcase TEXT: TEXT with capitals and small letters exchanged.
camelcase TEXT: The words joined as in 'HttpServer'.
snakecase TEXT: The words joined as in 'http_server'.
kebabcase TEXT: The words joined as in 'http-server'.
nospace TEXT: TEXT without any white space.
initials TEXT: The first character of each word.
wrap WIDTH TEXT: TEXT broken at spaces into lines of WIDTH bytes.
wrapWith WIDTH END TEXT: As 'wrap', with END for the line end, and long words broken too.
abbrev WIDTH TEXT: TEXT cut to WIDTH bytes, of which the last three are then dots.
abbrevboth OFFSET WIDTH TEXT: As 'abbrev', and also cut at the start so that the byte at OFFSET shows.

list ITEM...: A list of the arguments.
first LIST: The first item, or nil.
last LIST: The last item, or nil.
rest LIST: All but the first item.
initial LIST: All but the last item.
append LIST ITEM: A new list with ITEM at the end.
prepend LIST ITEM: A new list with ITEM at the start.
concat LIST...: The lists joined into one.
reverse LIST: The items, last first.
uniq LIST: The items without repeats.
compact LIST: The items that are not empty.
without LIST ITEM...: The list less these items.
has ITEM LIST: Whether the list holds ITEM.
mustSlice LIST [START [END]]: The items from START up to END.
chunk SIZE LIST: The items in lists of SIZE each.
sortAlpha LIST: The items as text, sorted.

dict KEY VALUE...: A map of keys and values given by turns.
get MAP KEY: The value under KEY, or the empty text.
hasKey MAP KEY: Whether the map has KEY.
set MAP KEY VALUE: Sets the key in place, and gives the map.
unset MAP KEY: Removes the key in place, and gives the map.
keys MAP...: The sorted keys of each map in turn.
values MAP: The values, in the order of their keys.
pluck KEY MAP...: The value under KEY in each map that has one.
pick MAP KEY...: A new map with only these keys.
omit MAP KEY...: A new map without these keys.
dig KEY... DEFAULT MAP: What lies under each key in turn, or DEFAULT if one is missing.
merge MAP OTHER...: Merges the others deeply into MAP, whose values win unless they are empty, and gives it.
mergeOverwrite MAP OTHER...: As 'merge', but later values win.
deepCopy VALUE: A copy that shares no list or map with VALUE.

int VALUE: VALUE as an int, or 0 if it spells none.
float64 VALUE: VALUE as a float, or 0 if it spells none.
atoi TEXT: The decimal int in TEXT, or 0.
toDecimal VALUE: The int that octal digits spell.
add INT...: The sum.
add1 INT: One more.
sub A B: A minus B, as ints.
mul INT...: The product.
div A B: A divided by B, without the fraction.
mod A B: The remainder of A divided by B.
max INT...: The largest.
min INT...: The smallest.
addf NUMBER...: The sum as a float, worked out in decimal.
add1f NUMBER: One more, as a float.
subf NUMBER...: The first minus the others, as a float.
mulf NUMBER...: The product, as a float.
divf NUMBER...: The first divided by the others, as a float.
maxf NUMBER...: The largest, as a float.
minf NUMBER...: The smallest, as a float.
floor NUMBER: The nearest whole float that is not greater.
ceil NUMBER: The nearest whole float that is not less.
round NUMBER PLACES [FROM]: NUMBER with so many places, rounded up from the fraction FROM, or 0.5.
until END: A list of the ints from 0 up to but not including END.
untilStep START END STEP: A list of the ints from START up to but not including END.
seq [FIRST [STEP]] LAST: The ints from FIRST, or 1, to LAST, as one text with spaces between.

regexMatch PATTERN TEXT: Whether the pattern matches somewhere in TEXT.
regexFind PATTERN TEXT: The first match, or the empty text.
regexFindAll PATTERN TEXT COUNT: A list of the first COUNT matches, or of all for -1.
regexReplaceAll PATTERN TEXT NEW: TEXT with NEW for each match, where '$1' in NEW is a group.
regexReplaceAllLiteral PATTERN TEXT NEW: TEXT with NEW, as it is, for each match.
regexSplit PATTERN TEXT COUNT: A list of at most COUNT parts between the matches, or of all for -1.
reReplaceAll PATTERN NEW TEXT: As 'regexReplaceAll', with the text last so that it can be piped in.
reReplaceAllLiteral PATTERN NEW TEXT: As 'regexReplaceAllLiteral', with the text last.
reSplit PATTERN COUNT TEXT: As 'regexSplit', with the text last.
regexQuoteMeta TEXT: A pattern that matches just TEXT.

b64enc TEXT: TEXT in Base64.
b64dec TEXT: The text that Base64 stands for.
b32enc TEXT: TEXT in Base32.
b32dec TEXT: The text that Base32 stands for.
toJson VALUE: VALUE as JSON on one line, with sorted keys.
toPrettyJson VALUE: VALUE as JSON, indented by two spaces.
toRawJson VALUE: As 'toJson', but HTML's special characters are not escaped.
fromJson TEXT: The value in JSON, whose numbers are floats, or nil if it is not valid.
mustFromJson TEXT: As 'fromJson', but bad JSON is an error.
sha1sum TEXT: The SHA-1 digest in hexadecimal.
sha256sum TEXT: The SHA-256 digest in hexadecimal.
sha512sum TEXT: The SHA-512 digest in hexadecimal.
adler32sum TEXT: The Adler-32 checksum in decimal.

base PATH: The last name in the path.
dir PATH: The path without its last name.
clean PATH: The shortest path that means the same.
ext PATH: The last name from its last dot on.
isAbs PATH: Whether the path starts with '/'.
urlParse URL: A map of 'scheme', 'userinfo', 'host', 'hostname', 'path', 'query', 'opaque' and 'fragment'.
urlJoin MAP: The URL that a map such as that of 'urlParse' stands for.
semver TEXT: The semantic version in TEXT; see [its fields](#fields-and-methods).
semverCompare CONSTRAINT VERSION: Whether the version meets a constraint such as '>=1.2, <2'.

now: The present time, or that of 'SOURCE_DATE_EPOCH'; see [its fields](#fields-and-methods).
date LAYOUT TIME: A time, or an int of seconds since 1970, in the local zone and [a layout](#layouts).
dateInZone LAYOUT TIME ZONE: As 'date', in a zone such as 'UTC' or 'Asia/Tokyo'.
htmlDate TIME: The local date, as in '2006-01-02'.
htmlDateInZone TIME ZONE: As 'htmlDate', in that zone.
toDate LAYOUT TEXT: The time in TEXT, local unless it names a zone, or the year 1 if it does not fit.
mustToDate LAYOUT TEXT: As 'toDate', but text that does not fit is an error.
dateModify DURATION TIME: The time moved by a duration such as '-1.5h'.
mustDateModify DURATION TIME: As 'dateModify', but a bad duration is an error.
unixEpoch TIME: The seconds since 1970, as text.
ago TIME: The age of a time in whole seconds, as in '2h0m7s'.
duration SECONDS: The seconds written as in '1m35s'.
durationRound DURATION: A duration such as '2h10m', or the age of a time, in its largest unit alone.

randAlpha COUNT: So many random letters.
randAlphaNum COUNT: So many random letters and digits.
randNumeric COUNT: So many random digits.
randAscii COUNT: So many random printable ASCII characters.
randBytes COUNT: So many random bytes, in Base64.
randInt LEAST END: A random int from LEAST up to but not including END.
shuffle TEXT: The characters in a random order.
uuidv4: A random UUID.
bcrypt PASSWORD: The bcrypt hash at cost 10, with a new salt each time.
htpasswd USER PASSWORD: A line for an htpasswd file, with a bcrypt hash.

include NAME DOT: The output of a defined template, as text that can be piped on.
tpl TEXT DOT: The output of TEXT [run as a template](security.md#what-it-can-do).
toYaml VALUE: VALUE as YAML with sorted keys, without the last line end.
fromYaml TEXT: The map in YAML 1.1, whose numbers are floats.
fromYamlArray TEXT: The list in YAML 1.1, whose numbers are floats.
fromJsonArray TEXT: The list in JSON, whose numbers are floats.
`;

export const GOMPLATE_SENTENCES = String.raw`
env.Getenv NAME [DEFAULT]: The variable, or else the text of the file that 'NAME_FILE' names, or else DEFAULT.
env.ExpandEnv TEXT: TEXT with each '$NAME' replaced as by 'getenv'.
env.HasEnv NAME: Whether the variable is set.
env.Env: A map of the environment.
aws.EC2Meta KEY [DEFAULT]: An item of the instance's metadata.
aws.EC2Dynamic KEY [DEFAULT]: An item of the instance's dynamic data.
aws.EC2Region [DEFAULT]: The instance's region, or else DEFAULT or 'unknown'.
aws.EC2Tag KEY [DEFAULT]: A tag of the instance.

datasource ALIAS [FILE]: The data of a datasource, or of a file within one that is a folder.
ds ALIAS [FILE]: As 'datasource', but JSON's ints are ints even in a call as gomplate 0.5.
include ALIAS [FILE]: The text of a datasource, as it is.
datasourceExists ALIAS: Whether a datasource has this alias.
datasourceReachable ALIAS [FILE]: Whether the datasource can be read.
defineDatasource ALIAS URL: Adds a datasource, unless one has this alias.
listDatasources: The sorted aliases.
file.Read PATH: The text of a file.
file.ReadDir PATH: The names in a folder.
file.Exists PATH: Whether something is at the path.
file.IsDir PATH: Whether a folder is at the path.
tmpl.Exec NAME [DOT]: The output of a defined template, as text that can be piped on.
tmpl.Inline [NAME] TEXT [DOT]: The output of TEXT [run as a template](security.md#what-it-can-do), which NAME can then call again.
tmpl.Path: The path of the main template, or the empty text if it is no file.
tmpl.PathDir: The folder of the main template, or the empty text if it is no file.

conv.Default DEFAULT VALUE: VALUE, or DEFAULT if VALUE is empty.
conv.Join LIST SEPARATOR: The items with SEPARATOR between.
conv.ToString VALUE: VALUE as text.
conv.ToStrings VALUE...: A list of the values as text.
conv.Bool VALUE: Whether VALUE is '1', 't', 'T', 'true', 'True' or 'TRUE'.
conv.ToBool VALUE: Whether VALUE is the number 1, or 't', 'true' or 'yes' in any case.
conv.ToBools VALUE...: A list of what 'conv.ToBool' gives for each.
conv.ToInt VALUE: The number that VALUE is or spells, without its fraction.
conv.ToInts VALUE...: A list of what 'conv.ToInt' gives for each.
conv.ToFloat64 VALUE: The number that VALUE is or spells, as a float.
conv.ToFloat64s VALUE...: A list of what 'conv.ToFloat64' gives for each.
conv.Atoi TEXT: The decimal int in TEXT.
conv.ParseInt TEXT BASE BITS: The int in TEXT, which must fit so many bits.
conv.ParseUint TEXT BASE BITS: As 'conv.ParseInt', for an int without a sign.
conv.ParseFloat TEXT BITS: The float in TEXT, to 32 or 64 bits.
conv.URL TEXT: The URL in TEXT; see [its fields](#fields-and-methods).
test.Assert [MESSAGE] TEST: Ends the run with an error unless TEST is true.
test.Fail [MESSAGE]: Ends the run with an error.
test.Required [MESSAGE] VALUE: VALUE, or an error if it is nil or the empty text.
test.Ternary YES NO TEST: YES if 'conv.ToBool' takes TEST for true, and else NO.
test.Kind VALUE: Go's name for the kind, such as 'slice' or 'map'.
test.IsKind KIND VALUE: Whether VALUE is of that kind, where 'number' is an int or a float.

strings.ToUpper TEXT: TEXT in capitals.
strings.ToLower TEXT: TEXT in small letters.
strings.Title TEXT: TEXT with a capital at the start of each word.
strings.CamelCase TEXT: The words joined as in 'httpServer'.
strings.SnakeCase TEXT: The words joined as in 'http_server'.
strings.KebabCase TEXT: The words joined as in 'http-server'.
strings.Slug TEXT: The words in small ASCII letters, with dashes between.
strings.Sort LIST: The items as text, sorted.
strings.Contains PART TEXT: Whether TEXT holds PART.
strings.HasPrefix PREFIX TEXT: Whether TEXT starts with PREFIX.
strings.HasSuffix SUFFIX TEXT: Whether TEXT ends with SUFFIX.
strings.TrimSpace TEXT: TEXT without the white space at its ends.
strings.Trim CHARS TEXT: TEXT without any of these characters at its ends.
strings.TrimLeft CHARS TEXT: TEXT without any of these characters at its start.
strings.TrimRight CHARS TEXT: TEXT without any of these characters at its end.
strings.TrimPrefix PREFIX TEXT: TEXT without PREFIX at its start.
strings.TrimSuffix SUFFIX TEXT: TEXT without SUFFIX at its end.
strings.ReplaceAll OLD NEW TEXT: TEXT with NEW for each OLD.
strings.Repeat COUNT TEXT: TEXT, COUNT times over.
strings.Split SEPARATOR TEXT: A list of the parts between the separators.
strings.SplitN SEPARATOR COUNT TEXT: As 'strings.Split', with at most COUNT parts.
strings.SkipLines COUNT TEXT: TEXT without its first COUNT lines.
strings.Trunc COUNT TEXT: The first COUNT bytes, or all if COUNT is negative.
strings.Abbrev [OFFSET] WIDTH TEXT: TEXT cut to WIDTH bytes around OFFSET, with three dots for each end left out.
strings.Indent [COUNT] [UNIT] TEXT: TEXT with COUNT units, by default one space, before each line that is not empty.
strings.WordWrap [WIDTH] [END] TEXT: TEXT broken at spaces into lines of WIDTH, by default 80.
strings.Quote VALUE: VALUE in double quotes, with Go's escapes.
strings.Squote VALUE: VALUE in single quotes, with each of its own doubled.
strings.ShellQuote VALUE: VALUE, or each item of a list, as one word of a shell.
strings.RuneCount VALUE...: The number of characters in all the values.
contains TEXT PART: Whether TEXT holds PART.
hasPrefix TEXT PREFIX: Whether TEXT starts with PREFIX.
hasSuffix TEXT SUFFIX: Whether TEXT ends with SUFFIX.
trim TEXT CHARS: TEXT without any of these characters at its ends.
split TEXT SEPARATOR: A list of the parts between the separators.
splitN TEXT SEPARATOR COUNT: As 'split', with at most COUNT parts.
base64.Encode TEXT: TEXT in Base64.
base64.Decode TEXT: The text that Base64, or its form for URLs, stands for.
filepath.Base PATH: The last name in the path.
filepath.Dir PATH: The path without its last name.
filepath.Clean PATH: The shortest path that means the same.
filepath.Ext PATH: The last name from its last dot on.
filepath.IsAbs PATH: Whether the path starts with '/'.
filepath.Join PATH...: The paths joined and cleaned.
filepath.Split PATH: A list of the folder, with its last '/', and the last name.
filepath.Match PATTERN PATH: Whether the path matches a shell's pattern.
filepath.Rel BASE PATH: The way from BASE to PATH.
filepath.ToSlash PATH: The path as it is.

coll.Slice ITEM...: A list of the arguments.
coll.GoSlice VALUE [START [END]]: The items of a list, or the bytes of a text, from START up to END.
coll.Dict KEY VALUE...: A map of keys and values given by turns.
coll.Has COLLECTION VALUE: Whether a map has this key, or a list this item.
coll.Index KEY... COLLECTION: What lies under each key in turn, or an error if one is missing.
coll.Keys MAP...: The sorted keys of each map in turn.
coll.Values MAP...: The values of each map in turn, in the order of their keys.
coll.Append ITEM LIST: A new list with ITEM at the end.
coll.Prepend ITEM LIST: A new list with ITEM at the start.
coll.Uniq LIST: The items without repeats.
coll.Reverse LIST: The items, last first.
coll.Sort [KEY] LIST: The items in order, or maps in the order of their values under KEY.
coll.Flatten [DEPTH] LIST: The items of nested lists in one list.
coll.Merge MAP...: A new map of all of them merged deeply, where earlier values win.
coll.Pick KEY... MAP: A new map with only these keys.
coll.Omit KEY... MAP: A new map without these keys.
coll.Set KEY VALUE MAP: Sets the key in place, and gives the map.
coll.Unset KEY MAP: Removes the key in place, and gives the map.

data.JSON TEXT: The map in JSON.
data.JSONArray TEXT: The list in JSON.
data.YAML TEXT: The map in YAML.
data.YAMLArray TEXT: The list in YAML.
data.TOML TEXT: The map in TOML.
data.CSV [DELIMITER] TEXT: A list of the rows, each a list of cells.
data.CSVByRow [DELIMITER] [NAMES] TEXT: A list of the rows, each a map by the header's names or by NAMES.
data.CSVByColumn [DELIMITER] [NAMES] TEXT: A map of the columns, each a list of cells.
data.ToJSON VALUE: VALUE as JSON on one line, with sorted keys.
data.ToJSONPretty INDENT VALUE: VALUE as JSON, indented by the text INDENT.
data.ToYAML VALUE: VALUE as YAML with sorted keys.
data.ToTOML MAP: The map as TOML with sorted keys.
data.ToCSV [DELIMITER] ROWS: A list of lists as CSV, whose lines end in CRLF.

math.Add NUMBER...: The sum.
math.Sub A B: A minus B.
math.Mul NUMBER...: The product.
math.Div A B: A divided by B, as a float.
math.Rem A B: The remainder of the int A divided by B.
math.Pow A B: A to the power of B.
math.Seq [FIRST] LAST [STEP]: A list of the ints from FIRST, or 1, to LAST.
math.Max NUMBER...: The largest.
math.Min NUMBER...: The smallest.
math.Abs NUMBER: NUMBER without its sign.
math.Ceil NUMBER: The nearest whole float that is not less.
math.Floor NUMBER: The nearest whole float that is not greater.
math.Round NUMBER: The nearest whole float, with halves away from zero.
math.IsInt VALUE: Whether VALUE is or spells an int.
math.IsFloat VALUE: Whether VALUE is or spells a float.
math.IsNum VALUE: Whether VALUE is or spells a number.

regexp.Match PATTERN TEXT: Whether the pattern matches somewhere in TEXT.
regexp.Find PATTERN TEXT: The first match, or the empty text.
regexp.FindAll PATTERN [COUNT] TEXT: A list of the matches, or of the first COUNT.
regexp.Split PATTERN [COUNT] TEXT: A list of the parts between the matches, at most COUNT of them.
regexp.Replace PATTERN NEW TEXT: TEXT with NEW for each match, where '$1' in NEW is a group.
regexp.ReplaceLiteral PATTERN NEW TEXT: TEXT with NEW, as it is, for each match.
regexp.QuoteMeta TEXT: A pattern that matches just TEXT.
crypto.SHA1 TEXT: The SHA-1 digest in hexadecimal.
crypto.SHA224 TEXT: The SHA-224 digest in hexadecimal.
crypto.SHA256 TEXT: The SHA-256 digest in hexadecimal.
crypto.SHA384 TEXT: The SHA-384 digest in hexadecimal.
crypto.SHA512 TEXT: The SHA-512 digest in hexadecimal.
crypto.SHA512_224 TEXT: The SHA-512/224 digest in hexadecimal.
crypto.SHA512_256 TEXT: The SHA-512/256 digest in hexadecimal.
semver.Semver TEXT: The semantic version in TEXT; see [its fields](#fields-and-methods).
semver.CheckConstraint CONSTRAINT VERSION: Whether the version meets a constraint such as '>=1.2, <2'.

time.Now: The present time, or that of 'SOURCE_DATE_EPOCH'; see [its fields](#fields-and-methods).
time.Parse LAYOUT TEXT: The time that TEXT has in [a layout](#layouts), in UTC unless it names a zone.
time.ParseLocal LAYOUT TEXT: As 'time.Parse', in the local zone unless it names one.
time.ParseInLocation LAYOUT ZONE TEXT: As 'time.Parse', in a zone such as 'Asia/Tokyo' unless it names one.
time.Unix SECONDS: The local time so many seconds after 1970; a fraction must be given as text.
time.Since TIME: The duration from TIME to now.
time.Until TIME: The duration from now to TIME.
time.ZoneName: The abbreviation of the local zone now.
time.ZoneOffset: The seconds that local clocks are ahead of UTC now.
time.ParseDuration TEXT: The duration in text such as '2h30m'; see [its fields](#fields-and-methods).
time.Nanosecond COUNT: A duration of so many nanoseconds.
time.Microsecond COUNT: A duration of so many microseconds.
time.Millisecond COUNT: A duration of so many milliseconds.
time.Second COUNT: A duration of so many seconds.
time.Minute COUNT: A duration of so many minutes.
time.Hour COUNT: A duration of so many hours.
${Object.entries(LAYOUTS).map(([name, layout]) => `time.${name}: The layout '${layout}'.`).join("\n")}

random.ASCII COUNT: So many random printable ASCII characters.
random.Alpha COUNT: So many random letters.
random.AlphaNum COUNT: So many random letters and digits.
random.String COUNT [PATTERN or FIRST LAST]: So many random characters that match PATTERN or lie from FIRST to LAST; by default letters, digits, '_', '.' and '-'.
random.Item LIST: A random item.
random.Number [[LEAST] MOST]: A random int, by default from 0 to 100.
random.Float [[LEAST] END]: A random float, by default from 0 up to 1.
uuid.V1: A UUID made of the time and random digits.
uuid.V4: A random UUID.
uuid.Nil: The UUID of only zeros.
uuid.IsValid TEXT: Whether TEXT has the form of a UUID.
uuid.Parse TEXT: The UUID in TEXT; see [its fields](#fields-and-methods).
crypto.Bcrypt [COST] PASSWORD: The bcrypt hash, by default at cost 10, with a new salt each time.

net.ParseAddr TEXT: The IP address in TEXT; see [its fields](#fields-and-methods).
net.ParsePrefix TEXT: The prefix in text such as '10.0.0.0/8'.
net.ParseRange TEXT: The range in text such as '10.0.0.5-10.0.0.9'.
net.CIDRHost NUMBER PREFIX: The address of that number in the network, counted from its end if negative.
net.CIDRNetmask PREFIX: The network's mask, as an address.
net.CIDRSubnets BITS PREFIX: All the subnets whose prefix is BITS longer.
net.CIDRSubnetSizes BITS... PREFIX: One subnet after another, each with a prefix that is its BITS longer.
`;
