/** Codecs for Spring AI, where no auto-configuration reaches. */
@NullMarked
package io.codecbind.spring.ai;

import org.jspecify.annotations.NullMarked;
