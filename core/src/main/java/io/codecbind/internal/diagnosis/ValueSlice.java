package io.codecbind.internal.diagnosis;

import tools.jackson.core.JsonToken;

/** One value in a document's text, and its first token. */
record ValueSlice(int start, int length, JsonToken token) {}
