package dev.frontrow.render;

import static org.lwjgl.vulkan.VK10.VK_SUCCESS;

import dev.frontrow.render.light.LightingUniforms;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.simulator.CallTap;
import dev.frontrow.simulator.Simulator;
import java.io.File;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Finds every {@link Pass} among the renderer's class files, and notes which of them give the GPU any work. */
final class PassCensus {
    private static final String WORK = "vkCmdDraw vkCmdDrawIndexed vkCmdDrawIndirect vkCmdDrawIndexedIndirect"
            + " vkCmdDispatch vkCmdCopyBuffer vkCmdCopyBufferToImage vkCmdCopyImage vkCmdCopyImageToBuffer"
            + " vkCmdBlitImage vkCmdFillBuffer vkCmdClearAttachments";

    private static final StackWalker STACK = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    private final Set<Class<?>> idle = ConcurrentHashMap.newKeySet();

    PassCensus() {
        idle.addAll(everyPass());
        // It only fills buffers.
        idle.remove(LightingUniforms.class);
    }

    void watch(Simulator driver) {
        CallTap.install(driver, WORK, command -> {
            if (!idle.isEmpty()) {
                STACK.forEach(frame -> {
                    if (frame.getMethodName().equals("record")) {
                        idle.remove(frame.getDeclaringClass());
                    }
                });
            }
            return VK_SUCCESS;
        });
    }

    /** The passes that have not drawn, copied or cleared anything yet. */
    Set<Class<?>> idle() {
        return Set.copyOf(idle);
    }

    private static Set<Class<?>> everyPass() {
        try {
            Path root = Path.of(Pass.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            var passes = new HashSet<Class<?>>();
            try (Stream<Path> files = Files.walk(root.resolve("dev"))) {
                for (Path file :
                        files.filter(each -> each.toString().endsWith(".class")).toList()) {
                    String name = root.relativize(file).toString().replace(File.separatorChar, '.');
                    Class<?> type = Class.forName(name.replaceAll("\\.class$", ""), false, Pass.class.getClassLoader());
                    if (Pass.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
                        passes.add(type);
                    }
                }
            }
            return passes;
        } catch (IOException | URISyntaxException | ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
