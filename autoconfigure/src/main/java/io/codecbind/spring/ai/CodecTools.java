package io.codecbind.spring.ai;

import io.codecbind.Codecbind;
import io.codecbind.spring.internal.ai.CodecToolCallback;
import io.codecbind.spring.internal.core.CoreAccess;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.ai.support.ToolCallbacks;
import org.springframework.ai.tool.ToolCallback;

/**
 * Makes the callbacks of {@code @Tool} methods, with schemas and errors from codecs. Tool beans
 * need none of this, and nor does a {@code ChatClient} that is a bean or comes from a builder bean.
 *
 * <pre>
 * {@code ChatClient.create(model).prompt("…").tools(CodecTools.from(codecbind, new Bookings()))}
 * </pre>
 */
public final class CodecTools {
  private CodecTools() {}

  /**
   * Like Spring AI's {@code ToolCallbacks.from}. A method without a codec-backed type gets Spring
   * AI's own callback.
   */
  public static List<ToolCallback> from(Codecbind codecbind, Object... toolObjects) {
    return Stream.of(ToolCallbacks.from(toolObjects))
        .map(callback -> CodecToolCallback.around(callback, CoreAccess.engine(codecbind)))
        .toList();
  }
}
