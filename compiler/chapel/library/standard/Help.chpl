// The usage message of a program whose `main` takes its own arguments.

extern proc chpl_usageText(): string;

proc printUsage() do write(chpl_usageText());
