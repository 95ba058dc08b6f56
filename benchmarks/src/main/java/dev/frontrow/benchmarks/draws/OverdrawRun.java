package dev.frontrow.benchmarks.draws;

import dev.frontrow.benchmarks.ChildJvm;
import dev.frontrow.render.VulkanRenderer;
import dev.frontrow.scene.Camera;
import dev.frontrow.scene.Lens;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.joml.Vector3f;

/** One version of the renderer on every {@link WallStack}. */
final class OverdrawRun {
    private OverdrawRun() {}

    /** The child's side of {@link #inChildJvm}. */
    public static void main(String[] args) {
        ChildJvm.reply(args, inThisJvm(Integer.parseInt(args[1]), Integer.parseInt(args[2])));
    }

    static double[] inChildJvm(String classPath, int height, int frames) {
        List<String> arguments = List.of(String.valueOf(height), String.valueOf(frames));
        return ChildJvm.run(classPath, OverdrawRun.class, arguments, double[].class);
    }

    /**
     * For each stack, its {@linkplain #fastestFrames fastest frame}.
     */
    static double[] inThisJvm(int height, int frames) {
        Camera camera = new Camera(new Lens.Perspective((float) Math.toRadians(60), 0.1f, 100))
                .lookAt(new Vector3f(), new Vector3f(0, 0, -1));
        var renderers = new ArrayList<VulkanRenderer>();
        try {
            for (WallStack stack : WallStack.values()) {
                VulkanRenderer renderer = VulkanRenderer.builder()
                        .size(height * 16 / 9, height)
                        .samples(1)
                        .build();
                renderers.add(renderer);
                stack.addTo(renderer.scene());
                millisOf(renderer, camera);
                DrawsRun.checkDrawn(renderer.statistics(), stack.order().size());
            }
            return fastestFrames(renderers, camera, frames);
        } finally {
            renderers.forEach(VulkanRenderer::close);
        }
    }

    /**
     * For each renderer, the milliseconds from {@code render} to the GPU's finish. It is the fastest frame, since other
     * programs only ever add time. They take turns, so that a change in the machine's load reaches all of them.
     */
    static double[] fastestFrames(List<VulkanRenderer> renderers, Camera camera, int frames) {
        double[] fastest = new double[renderers.size()];
        Arrays.fill(fastest, Double.POSITIVE_INFINITY);
        for (int frame = 0; frame < frames; frame++) {
            Arrays.setAll(fastest, i -> Math.min(fastest[i], millisOf(renderers.get(i), camera)));
        }
        return fastest;
    }

    private static double millisOf(VulkanRenderer renderer, Camera camera) {
        long start = System.nanoTime();
        renderer.render(camera);
        renderer.finish();
        return (System.nanoTime() - start) / 1e6;
    }
}
