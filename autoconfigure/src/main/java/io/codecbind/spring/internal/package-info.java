/** Implementation. Nothing below here is API. */
@NullMarked
package io.codecbind.spring.internal;

import org.jspecify.annotations.NullMarked;
