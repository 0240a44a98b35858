/** Which of a handler's parameters codecs decode, and from where. No web stack is assumed. */
@NullMarked
package io.codecbind.spring.internal.binding;

import org.jspecify.annotations.NullMarked;
