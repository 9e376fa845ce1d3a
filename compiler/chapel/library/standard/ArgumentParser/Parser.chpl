// `argumentParser`: takes the definitions of a program's arguments, and then reads a command line from left to right.

use List, Map, IO, Path;

class ArgumentError : Error {
  proc init(msg: string) do super.init(msg);
}

class Argument {
  var _present: bool;
  var _values: list(string);

  proc value(): string do return _values.first;

  iter values(): string {
    for each in _values do yield each;
  }

  proc hasValue(): bool do return !_values.isEmpty();

  proc valueAsBool(): bool throws {
    if !hasValue() then throw new ArgumentError("No value in this argument to convert");
    const truth = chpl_truthOf(value());
    if truth == "" then throw new ArgumentError("Boolean requested but could not convert " + value() + " to bool");
    return truth == "true";
  }
}

// "true", "false", or "" for a word that is neither.
proc chpl_truthOf(word: string): string {
  select word.strip(" ").toLower() {
    when "1", "true", "yes", "y" do return "true";
    when "0", "false", "no", "n" do return "false";
    otherwise do return "";
  }
}

enum chpl_RuleKind { positional, flag, option, subcommand, passThrough }

record chpl_Rule {
  var kind: chpl_RuleKind;
  var name: string;
  var fewest, most: int;
  var required: bool;
  var help: string;
  var visible: bool;
  var valueName: string;
  // The words that call for it, and those that turn a flag off.
  var words, negations, defaults: list(string);
  var result = new shared Argument();
}

proc chpl_newRule(kind: chpl_RuleKind, name: string, numArgs, required: bool, const ref defaultValue, help: string,
                  visible: bool, valueName) throws {
  var rule = new chpl_Rule(kind, name.strip("-", trailing=false), required=required, help=help, visible=visible);
  if !isRangeValue(numArgs) {
    (rule.fewest, rule.most) = (numArgs, numArgs);
  } else if numArgs.hasLowBound() {
    rule.fewest = numArgs.lowBound;
    rule.most = if numArgs.hasHighBound() then numArgs.highBound else max(int);
  } else {
    throw new ArgumentError("numArgs must have low bound");
  }
  if valueName.type == nothing then rule.valueName = rule.name.toUpper();
  else rule.valueName = valueName;
  if defaultValue.type == string then rule.defaults.pushBack(defaultValue);
  else if defaultValue.type == bool && kind == chpl_RuleKind.flag then rule.defaults.pushBack(defaultValue: string);
  else if chpl_holdsStrings(defaultValue) then for each in defaultValue do rule.defaults.pushBack(each);
  else if defaultValue.type != nothing then
    throw new ArgumentError("Only string and list of strings are supported as default values at this time");
  return rule;
}

proc chpl_holdsStrings(const ref x) param {
  if __primitive("resolves", x.eltType) then return x.eltType == string;
  else return false;
}

proc chpl_longForm(name: string) do return [if name.startsWith("-") then name else "--" + name];

record argumentParser {
  var _addHelp, _exitOnError, _exitAfterHelp: bool;
  var _helpHandler: shared HelpHandler;
  var _rules: list(chpl_Rule);
  // For each word, the position of its rule.
  var _ruleOf: map(string, int);
  var _helpWords: list(string);
  var _helpUsed = "";

  proc init(addHelp = true, exitOnError = true, exitAfterHelp = true, in helpHandler = none, helpMessage = none) {
    if helpHandler.type != nothing && helpMessage.type != nothing then
      compilerError("Cannot set help message and help handler, choose one.");
    this._addHelp = addHelp;
    this._exitOnError = exitOnError;
    this._exitAfterHelp = exitAfterHelp;
    this._helpHandler = chpl_sharedHandler(helpHandler);
    init this;
    if helpMessage.type != nothing then _helpHandler._helpMessage = helpMessage;
    if addHelp then try! addHelpFlag();
  }
}

proc ref argumentParser._define(in rule: chpl_Rule): shared Argument throws {
  for word in rule.words {
    if rule.kind <= chpl_RuleKind.option && !word.startsWith("-") then
      throw new ArgumentError("Use '-' or '--' to indicate option/flag, or use positional arguments.");
    if rule.kind <= chpl_RuleKind.option && _ruleOf.contains(word) then
      throw new ArgumentError("Option/flag " + word + " is previously defined");
  }
  for other in _rules do
    if other.name == rule.name then throw new ArgumentError("Option name " + rule.name + " is previously defined");
  for word in rule.words do _ruleOf.add(word, _rules.size);
  for word in rule.negations do _ruleOf.add(word, _rules.size);
  return _rules[_rules.pushBack(rule)].result;
}

proc ref argumentParser.addArgument(name: string, numArgs = 1, const ref defaultValue = none, help = "", visible = true,
                                    valueName = none): shared Argument throws {
  return addArgument(name, numArgs..numArgs, defaultValue, help, visible, valueName);
}

proc ref argumentParser.addArgument(name: string, numArgs: range(?), const ref defaultValue = none, help = "",
                                    visible = true, valueName = none): shared Argument throws {
  var rule = chpl_newRule(chpl_RuleKind.positional, name, numArgs, false, defaultValue, help, visible, valueName);
  rule.required = rule.fewest > 0;
  for other in _rules do if other.kind == chpl_RuleKind.positional && other.fewest < other.most then
    throw new ArgumentError("Positional arguments that allow for range of values must be last relative to other " +
                            "positional arguments");
  return _define(rule);
}

proc ref argumentParser.addOption(name: string, const ref opts: [] string = chpl_longForm(name), numArgs = 1,
                                  required = false, const ref defaultValue = none, help = "", visible = true,
                                  valueName = none): shared Argument throws {
  return addOption(name, opts, numArgs..numArgs, required, defaultValue, help, visible, valueName);
}

proc ref argumentParser.addOption(name: string, const ref opts: [] string = chpl_longForm(name), numArgs: range(?),
                                  required = false, const ref defaultValue = none, help = "", visible = true,
                                  valueName = none): shared Argument throws {
  var rule = chpl_newRule(chpl_RuleKind.option, name, numArgs, required, defaultValue, help, visible, valueName);
  if required && !rule.defaults.isEmpty() then halt("Required options do not support default values");
  rule.words = opts;
  return _define(rule);
}

proc ref argumentParser.addFlag(name: string, const ref opts: [] string = chpl_longForm(name), required = false,
                                defaultValue = none, flagInversion = false, numArgs = 0, help = "", visible = true,
                                valueName = none): shared Argument throws {
  return addFlag(name, opts, required, defaultValue, flagInversion, numArgs..numArgs, help, visible, valueName);
}

proc ref argumentParser.addFlag(name: string, const ref opts: [] string = chpl_longForm(name), required = false,
                                defaultValue = none, flagInversion = false, numArgs: range, help = "", visible = true,
                                valueName = none): shared Argument throws {
  var rule = chpl_newRule(chpl_RuleKind.flag, name, numArgs, required, defaultValue, help, visible, valueName);
  if flagInversion && rule.most > 0 then
    throw new ArgumentError("Creating 'no' flag options prevents using value to set flag");
  if required && !flagInversion && rule.most == 0 && rule.defaults.contains("true") then
    throw new ArgumentError("Setting up a required flag that defaults to true with no way for user to set false");
  if rule.most > 1 then throw new ArgumentError("Maximum number of values for a flag is 1");
  rule.words = opts;
  if flagInversion then for word in opts do rule.negations.pushBack(chpl_negated(word, "no"));
  return _define(rule);
}

proc chpl_negated(word: string, no: string): string {
  const bare = word.strip("-", trailing=false);
  return (if bare.size > 1 then "--" else "-") + no + "-" + bare;
}

proc ref argumentParser.addHelpFlag(name = "ArgumentParserAddedHelp", const ref opts = ["-h", "--help"]) throws {
  _helpWords.pushBack(opts);
  return addFlag(name, opts, defaultValue=false, help="Display this message and exit");
}

proc ref argumentParser._defineEnding(kind: chpl_RuleKind, word: string, help: string, visible: bool) throws {
  var rule = new chpl_Rule(kind, word, 0, max(int), false, help, visible, word);
  rule.words.pushBack(word);
  return _define(rule);
}

proc ref argumentParser.addSubCommand(cmd: string, help = "", visible = true): shared Argument throws {
  return _defineEnding(chpl_RuleKind.subcommand, cmd, help, visible);
}

proc ref argumentParser.addPassThrough(delimiter = "--"): shared Argument throws {
  return _defineEnding(chpl_RuleKind.passThrough, delimiter, "", false);
}

proc argumentParser.helpFlagPresent(): (bool, string) do return (_helpUsed != "", _helpUsed);

// `arguments` starts with the name of the program or subcommand.
proc ref argumentParser.parseArgs(const ref arguments: [] string) throws {
  if _addHelp && _helpHandler._helpMessage == "" then
    _helpHandler._helpMessage = chpl_helpText(basename(arguments.first), _rules);
  try {
    var words = _wordsOf(arguments);
    if !_answerHelp(words) then _read(words);
  } catch error: ArgumentError {
    if !_exitOnError then throw error;
    stderr.writeln(error.message());
    if _addHelp {
      _helpHandler.printHelp();
      exit(1);
    }
  }
}

// Whether the word leaves all that follows to a subcommand or to the caller.
proc argumentParser._endsParsing(word: string): bool {
  return _ruleOf.contains(word) && _rules[_ruleOf.get(word, 0)].kind > chpl_RuleKind.option;
}

// `--name=value` is two words.
proc argumentParser._wordsOf(const ref arguments: [] string) {
  var words: chpl_Ring(string), isOurs = true;
  for word in arguments[arguments.domain.low + 1..] {
    if _endsParsing(word) then isOurs = false;
    const (name, sign, value) = word.partition("=");
    const splits = isOurs && word.startsWith("-") && sign != "";
    words.pushBack(if splits then name else word);
    if splits then words.pushBack(value);
  }
  return words;
}

proc ref argumentParser._answerHelp(const ref words: chpl_Ring(string)): bool {
  for position in 0..<words.size {
    if _endsParsing(words[position]) then break;
    if !_helpWords.contains(words[position]) then continue;
    _helpUsed = words[position];
    if _addHelp then _helpHandler.printHelp();
    if _addHelp && _exitAfterHelp then exit(0);
    return true;
  }
  return false;
}

proc argumentParser._read(ref words: chpl_Ring(string)) throws {
  var strays: list(string);
  while words.size > 0 {
    const word = words.popFront();
    if _ruleOf.contains(word) then _follow(_rules[_ruleOf[word]], word, words);
    else if word != "--" && !_place(word) then strays.pushBack(word);
    if !strays.isEmpty() && !_offersValue(words) then
      throw new ArgumentError("Found some unrecognizable arguments: " + " ".join(strays.toArray()));
  }
  for rule in _rules do chpl_checkCount(rule);
  for rule in _rules do if !rule.result._present then rule.result._values = rule.defaults;
}

proc argumentParser._offersValue(const ref words: chpl_Ring(string)): bool {
  return words.size > 0 && words[0] != "--" && !_ruleOf.contains(words[0]);
}

// Gives the word to the first positional argument that has room for it.
proc argumentParser._place(word: string): bool {
  for rule in _rules {
    if rule.kind != chpl_RuleKind.positional || rule.result._values.size >= rule.most then continue;
    rule.result._present = true;
    rule.result._values.pushBack(word);
    return true;
  }
  return false;
}

// Takes the values that belong to `word`.
proc argumentParser._follow(const ref rule: chpl_Rule, word: string, ref words: chpl_Ring(string)) throws {
  ref values = rule.result._values;
  rule.result._present = true;
  if rule.kind == chpl_RuleKind.option {
    for 1..min(rule.most, words.size) do if _offersValue(words) then values.pushBack(words.popFront());
  } else if rule.kind == chpl_RuleKind.flag {
    values.clear();
    if rule.most > 0 && _offersValue(words) && chpl_truthOf(words[0]) != "" then
      values.pushBack(chpl_truthOf(words.popFront()));
    else if rule.fewest == 0 then values.pushBack(rule.words.contains(word): string);
    else if _offersValue(words) then throw new ArgumentError("Unrecognized value " + words[0]);
  } else {
    if rule.kind == chpl_RuleKind.subcommand then values.pushBack(word);
    while words.size > 0 do values.pushBack(words.popFront());
  }
}

proc chpl_checkCount(const ref rule: chpl_Rule) throws {
  const count = rule.result._values.size, numbers = " values: expected " + (rule.fewest..rule.most): string + " got " + count: string;
  if !rule.result._present {
    if rule.required then throw new ArgumentError(rule.name + " Required value missing");
  } else if count < rule.fewest {
    throw new ArgumentError(rule.name + " Not enough" + numbers);
  } else if count > rule.most && rule.kind == chpl_RuleKind.option {
    throw new ArgumentError(rule.name + " Too many" + numbers);
  }
}
