"""CoolProp's data formats, restated in our schemas: for users' files, and for the script that reads CoolProp's own."""
