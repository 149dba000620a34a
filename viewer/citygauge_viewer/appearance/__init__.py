"""Which material and which part of which image the files give each face. No image is decoded here."""
