"""Pictures of a scene with their marks, legend and caption. Needs Qt's painter, but no window."""
