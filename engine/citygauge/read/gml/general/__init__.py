"""The reader for any GML, which walks the parsed elements."""
