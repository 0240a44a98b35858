package io.codecbind.spring.slice;

import io.codecbind.Codec;
import io.codecbind.CodecProvider;
import io.codecbind.Codecs;
import java.util.Locale;

@org.springframework.stereotype.Component
class LocaleCodecs implements CodecProvider {
  @Override
  public Codec<?> codecFor(Class<?> type) {
    return type == Locale.class ? Codecs.jackson(Locale.class) : null;
  }
}
