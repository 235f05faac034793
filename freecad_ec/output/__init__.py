"""The report, tables and sheet layout. Reads a result and computes no resistance."""
