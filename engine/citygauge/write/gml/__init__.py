"""Writing repairs into GML."""
