// The name of Collectives in Chapel 1.x.

public use Collectives;
