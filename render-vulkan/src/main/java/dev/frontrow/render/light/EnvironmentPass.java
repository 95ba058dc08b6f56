package dev.frontrow.render.light;

import dev.frontrow.lighting.BrdfTable;
import dev.frontrow.lighting.PrefilteredCube;
import dev.frontrow.render.gpu.Barriers;
import dev.frontrow.render.gpu.ImageViews;
import dev.frontrow.render.gpu.RenderDevice;
import dev.frontrow.render.gpu.Workers;
import dev.frontrow.render.gpuscene.GpuScene;
import dev.frontrow.render.pass.FrameState;
import dev.frontrow.render.pass.Pass;
import dev.frontrow.render.pipeline.PassBinding;
import dev.frontrow.render.pipeline.PassDescriptors;
import dev.frontrow.scene.Environment;
import dev.frontrow.scene.EnvironmentMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/** Puts the views' environment maps on the GPU, with the table that the shaders need for those and for sheen. */
public final class EnvironmentPass implements Pass {
    /** A map that no view has used for this long is released. */
    private static final int IDLE_FRAMES = 300;

    private static final int TABLE_SIDE = 32;

    /** One map on the GPU. */
    static final class Cube {
        final EnvironmentMap map;
        final HalfFloatImage image;
        final float[] irradiance;
        final int levels;
        long lastUse;

        Cube(EnvironmentMap map, HalfFloatImage image, PrefilteredCube filtered) {
            this.map = map;
            this.image = image;
            irradiance = filtered.irradiance();
            levels = filtered.levels();
        }
    }

    private final RenderDevice device;
    private final ImageViews views;
    private final Workers workers;
    private final GpuScene scene;
    private final Barriers barriers;
    private final Map<EnvironmentMap, FutureTask<PrefilteredCube>> filtering = new WeakHashMap<>();
    private final List<Cube> cubes = new ArrayList<>();
    private @Nullable HalfFloatImage table;

    public EnvironmentPass(RenderDevice device, ImageViews views, Workers workers, GpuScene scene) {
        this.device = device;
        this.views = views;
        this.workers = workers;
        this.scene = scene;
        barriers = new Barriers(device.cleanup());
        device.cleanup().add(() -> {
            cubes.forEach(cube -> cube.image.release());
            if (table != null) {
                table.release();
            }
        });
    }

    /** Starts prefiltering a map on a worker. The result is kept for as long as the game keeps the map. */
    public void prefilter(EnvironmentMap map) {
        if (!filtering.containsKey(map)) {
            filtering.put(map, workers.start(() -> PrefilteredCube.of(map)));
        }
    }

    @Override
    public void prepare(FrameState frame) {
        for (int view = 0; view < frame.cameras().size(); view++) {
            Environment environment = frame.cameras().get(view).environment();
            if (environment.map().isPresent()) {
                Cube cube = cubeOf(environment);
                cube = cube != null ? cube : load(environment.map().get());
                cube.lastUse = frame.number();
                cube.image.use();
            }
        }
        for (int i = cubes.size() - 1; i >= 0; i--) {
            if (frame.number() - cubes.get(i).lastUse > IDLE_FRAMES) {
                cubes.remove(i).image.release();
            }
        }
        // A WeakHashMap lets go of a collected key's value only when it is used.
        int unused = filtering.size();
        if (table == null && (!cubes.isEmpty() || scene.hasSheen())) {
            table = new HalfFloatImage(device, views, "BRDF table", TABLE_SIDE, 1, 1, BrdfTable.texels());
        }
        if (table != null) {
            table.use();
        }
    }

    @Override
    public void bind(FrameState frame) {
        for (int view = 0; table != null && view < frame.cameras().size(); view++) {
            PassDescriptors descriptors = frame.frameView(view).descriptors;
            descriptors.setImage(frame.slot(), PassBinding.BRDF_TABLE, table.view());
            Cube cube = cubeOf(frame.cameras().get(view).environment());
            if (cube != null) {
                descriptors.setImage(frame.slot(), PassBinding.ENVIRONMENT_MAP, cube.image.view());
            }
        }
    }

    @Override
    public boolean isNeeded(FrameState frame) {
        return table != null;
    }

    @Override
    public void record(FrameState frame) {
        Objects.requireNonNull(table).fill(frame.commands(), barriers);
        for (int i = 0; i < cubes.size(); i++) {
            cubes.get(i).image.fill(frame.commands(), barriers);
        }
    }

    /** Null for an environment with no map. */
    @Nullable
    Cube cubeOf(Environment environment) {
        for (int i = 0; environment.map().isPresent() && i < cubes.size(); i++) {
            if (cubes.get(i).map.equals(environment.map().get())) {
                return cubes.get(i);
            }
        }
        return null;
    }

    private Cube load(EnvironmentMap map) {
        prefilter(map);
        PrefilteredCube filtered = Workers.finish(Objects.requireNonNull(filtering.get(map)));
        var image =
                new HalfFloatImage(device, views, map.name(), filtered.side(), filtered.levels(), 6, filtered.texels());
        cubes.add(new Cube(map, image, filtered));
        return cubes.get(cubes.size() - 1);
    }
}
