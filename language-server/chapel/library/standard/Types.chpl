// Everything in this module is automatic, and is declared in internal/.
