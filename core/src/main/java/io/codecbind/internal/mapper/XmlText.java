package io.codecbind.internal.mapper;

import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/**
 * Turns what was read of an XML element back into XML, as Jackson finds lists only in its own
 * parser.
 */
final class XmlText {
  private XmlText() {}

  static String of(JsonNode element) {
    StringBuilder xml =
        new StringBuilder("<_ xmlns:xsi=\"http://www.w3.org/2001/XMLSchema-instance\">");
    content(element, xml);
    return xml.append("</_>").toString();
  }

  /**
   * Jackson reads an attribute and an element alike, and has an element's own text under no name.
   */
  private static void content(JsonNode value, StringBuilder xml) {
    if (value.isValueNode()) {
      xml.append(
          value
              .asString()
              .replace("&", "&amp;")
              .replace("<", "&lt;")
              .replace(">", "&gt;")
              .replace("\r", "&#13;"));
    }
    for (Map.Entry<String, JsonNode> child : value.properties()) {
      String name = child.getKey();
      for (JsonNode each :
          child.getValue().isArray() ? child.getValue() : List.of(child.getValue())) {
        if (name.isEmpty()) {
          content(each, xml);
        } else if (each.isNull()) {
          xml.append('<').append(name).append(" xsi:nil=\"true\"/>");
        } else if (name.matches("[^\\s<>&\"'/=]+")) {
          content(each, xml.append('<').append(name).append('>'));
          xml.append("</").append(name).append('>');
        }
      }
    }
  }
}
