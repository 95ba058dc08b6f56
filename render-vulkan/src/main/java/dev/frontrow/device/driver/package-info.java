/** The Vulkan calls behind device creation: the instance, what a GPU offers, and one attempt. Not API. */
@NullMarked
package dev.frontrow.device.driver;

import org.jspecify.annotations.NullMarked;
