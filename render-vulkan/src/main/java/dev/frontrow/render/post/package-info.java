/** The passes of an HDR frame that follow the scene: metering, bloom and tone mapping. */
@NullMarked
package dev.frontrow.render.post;

import org.jspecify.annotations.NullMarked;
