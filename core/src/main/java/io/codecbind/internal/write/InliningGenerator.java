package io.codecbind.internal.write;

import tools.jackson.core.JsonGenerator;
import tools.jackson.core.util.JsonGeneratorDelegate;

/** Leaves out the braces of the outermost object, so that its keys join the object that is open. */
final class InliningGenerator extends JsonGeneratorDelegate {
  private int open;

  InliningGenerator(JsonGenerator out) {
    super(out, false);
  }

  @Override
  public JsonGenerator writeStartObject() {
    return open++ == 0 ? this : super.writeStartObject();
  }

  @Override
  public JsonGenerator writeStartObject(Object value) {
    return open++ == 0 ? this : super.writeStartObject(value);
  }

  @Override
  public JsonGenerator writeStartObject(Object value, int size) {
    return open++ == 0 ? this : super.writeStartObject(value, size);
  }

  @Override
  public JsonGenerator writeEndObject() {
    return --open == 0 ? this : super.writeEndObject();
  }
}
