package io.codecbind.demo.customers;

import io.codecbind.Codec;
import io.codecbind.Codecs;
import jakarta.validation.constraints.Size;

/** What annotations cannot say, a codec can: it starts from the derived one. */
record PasswordChange(@Size(min = 12) String password, String confirmPassword) {
  static final Codec<PasswordChange> CODEC =
      Codecs.record(PasswordChange.class)
          .crossValidate(
              PasswordChange::password,
              PasswordChange::confirmPassword,
              String::equals,
              "{shop.password.mismatch}");
}
