// No ZeroMQ library is linked, and the version says so. Programs ask for it at start-up, to print it.

proc version: (int, int, int) do return (0, 0, 0);
