// The message that `-h` and a wrong command line get.

use List, Sort;

class HelpHandler {
  var _helpMessage: string;

  proc printHelp() do writeln(_helpMessage);
}

proc chpl_sharedHandler(in handler): shared HelpHandler {
  if handler.type == nothing then return new shared HelpHandler();
  else if isSharedClassValue(handler) then return handler;
  else return shared.adopt(handler);
}

record chpl_ByName {
  proc key(const ref rule: chpl_Rule) do return rule.name;
}

proc chpl_Rule.synopsis: string {
  if words.isEmpty() || kind == chpl_RuleKind.subcommand then return valueName;
  const spellings = ", ".join(chpl_collect(for word in words do if negations.isEmpty() then word else chpl_negated(word, "[no]")));
  return if most == 0 then spellings else spellings + " " + chpl_bracketed(valueName, fewest > 0);
}

proc chpl_bracketed(text: string, required: bool) do return if required then "<" + text + ">" else "[" + text + "]";

proc chpl_helpText(program: string, const ref rules: list(chpl_Rule)): string {
  use chpl_RuleKind;
  const shown = chpl_collect(for rule in sorted(rules, new chpl_ByName()) do if rule.visible then rule);
  var usage = "USAGE: " + program, sections = "";
  for kind in positional..option do for rule in shown do if rule.kind == kind then
    usage += " " + chpl_bracketed(rule.synopsis + (if rule.most > rule.fewest then " ..." else ""), rule.required);
  for (title, kinds) in [("ARGUMENTS", positional..positional), ("OPTIONS", flag..option),
                         ("SUBCOMMANDS", subcommand..subcommand)] {
    var rows = "";
    for rule in shown do if kinds.contains(rule.kind) then
      rows += "\t" + rule.synopsis + (if rule.help == "" then "" else "\t" + rule.help) + "\n";
    if rows == "" then continue;
    sections += title + ":\n" + rows + "\n";
    if title == "SUBCOMMANDS" then usage += " [SUBCOMMAND]";
  }
  return usage + "\n\n" + sections;
}
