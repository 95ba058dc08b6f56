package dev.frontrow.benchmarks.gpu;

import dev.frontrow.benchmarks.FlatTextureSource;
import dev.frontrow.samples.city.City;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Model;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureFormat;
import dev.frontrow.scene.TextureMap;
import java.util.Set;

/** The demo's city with grey textures of the same sizes. Painting gigabytes for each run would use up the time limit. */
final class UnpaintedCity {
    private UnpaintedCity() {}

    static Model modelOf(City city) {
        Model.Builder model = Model.builder("city");
        for (Model.Part part : city.model().parts()) {
            model.add(part.mesh(), unpainted(part.material()), part.transform());
        }
        return model.build();
    }

    private static Material unpainted(Material material) {
        TextureMap map = material.map(Material.Slot.BASE_COLOR);
        if (map == null) {
            return material;
        }
        Texture painted = map.texture();
        var source = new FlatTextureSource(painted.source().layout(Set.of(TextureFormat.RGBA8)));
        Texture flat = Texture.of(painted.name(), painted.colorSpace(), source);
        return Material.builder(material.name())
                .map(Material.Slot.BASE_COLOR, new TextureMap(flat, map.sampler(), map.uvSet(), map.uvTransform()))
                .build();
    }
}
