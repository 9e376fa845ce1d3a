// A breakpoint in the program's text. Without a debugger it does nothing.

extern proc chpl_breakpoint();

proc breakpoint do chpl_breakpoint();
