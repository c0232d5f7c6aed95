"""The mixture flash on streams drawn at random from the library, before a judge that shares no search with it."""
