package dev.frontrow.device.driver;

import static org.lwjgl.system.MemoryStack.stackPush;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT;
import static org.lwjgl.vulkan.EXTDebugUtils.vkSubmitDebugUtilsMessageEXT;
import static org.lwjgl.vulkan.VK10.VK_FALSE;
import static org.lwjgl.vulkan.VK10.VK_OBJECT_TYPE_INSTANCE;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryStack;
import org.lwjgl.vulkan.VkDebugUtilsMessengerCallbackDataEXT;
import org.lwjgl.vulkan.VkDebugUtilsObjectNameInfoEXT;
import org.lwjgl.vulkan.VkInstance;

/** Logs what the validation layer says, and counts its errors. Any thread may bring a message. */
public final class ValidationLog {
    private static final Logger LOG = System.getLogger("dev.frontrow.validation");
    private static final String REFUSAL_ID = "frontrow-priority-refused";

    private record Message(Level level, String text) {}

    private int errors;
    private @Nullable List<Message> held;

    ValidationLog() {}

    /** Tells every messenger, an engine's too, that the messages just before came from a refused attempt. */
    static void excuseRefusal(VkInstance instance) {
        if (!instance.getCapabilities().VK_EXT_debug_utils) {
            return;
        }
        try (MemoryStack stack = stackPush()) {
            // Older loaders read the first object without checking that there is one.
            var subject = VkDebugUtilsObjectNameInfoEXT.calloc(1, stack)
                    .sType$Default()
                    .objectType(VK_OBJECT_TYPE_INSTANCE)
                    .objectHandle(instance.address());
            var message = VkDebugUtilsMessengerCallbackDataEXT.calloc(stack)
                    .sType$Default()
                    .pMessageIdName(stack.UTF8(REFUSAL_ID))
                    .pMessage(stack.UTF8(
                            "The driver refused a queue priority. Messages from that attempt can be ignored."))
                    .pObjects(subject);
            vkSubmitDebugUtilsMessageEXT(
                    instance,
                    VK_DEBUG_UTILS_MESSAGE_SEVERITY_INFO_BIT_EXT,
                    VK_DEBUG_UTILS_MESSAGE_TYPE_GENERAL_BIT_EXT,
                    message);
        }
    }

    public synchronized int errors() {
        return errors;
    }

    /** Runs device creation. Its messages wait until it ends, so that those of refused attempts can be left out. */
    public <T> T excusingRefusals(Supplier<T> creation) {
        var messages = new ArrayList<Message>();
        synchronized (this) {
            held = messages;
        }
        try {
            return creation.get();
        } finally {
            synchronized (this) {
                held = null;
                messages.forEach(this::report);
            }
        }
    }

    synchronized int receive(int severity, int types, long callbackData, long userData) {
        var data = VkDebugUtilsMessengerCallbackDataEXT.create(callbackData);
        var message = new Message(levelOf(severity, types), Objects.requireNonNullElse(data.pMessageString(), ""));
        if (held == null) {
            report(message);
        } else if (REFUSAL_ID.equals(data.pMessageIdNameString())) {
            held.forEach(excused -> LOG.log(Level.DEBUG, excused.text));
            held.clear();
        } else {
            held.add(message);
        }
        return VK_FALSE;
    }

    private void report(Message message) {
        errors += message.level == Level.ERROR ? 1 : 0;
        LOG.log(message.level, message.text);
    }

    /** The loader's complaints about other vendors' drivers come as general errors, and are no fault of the game's. */
    private static Level levelOf(int severity, int types) {
        if (severity < VK_DEBUG_UTILS_MESSAGE_SEVERITY_WARNING_BIT_EXT) {
            return Level.TRACE;
        }
        if ((types & VK_DEBUG_UTILS_MESSAGE_TYPE_VALIDATION_BIT_EXT) == 0) {
            return Level.DEBUG;
        }
        return severity >= VK_DEBUG_UTILS_MESSAGE_SEVERITY_ERROR_BIT_EXT ? Level.ERROR : Level.WARNING;
    }
}
