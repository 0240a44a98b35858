/** Implementation shared between Codecbind's modules. Nothing below here is API. */
@NullMarked
package io.codecbind.internal;

import org.jspecify.annotations.NullMarked;
