package dev.frontrow.scene;

import dev.frontrow.shader.ShaderFile;
import dev.frontrow.text.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.joml.Vector4f;
import org.joml.Vector4fc;
import org.jspecify.annotations.Nullable;

/** What a material gives its {@link SurfaceShader}: a value for each parameter, and a texture for each sampler. */
record ShaderArguments(
        @Nullable SurfaceShader shader, Map<String, Vector4fc> values, Map<String, TextureMap> textures) {
    static final ShaderArguments NONE = new ShaderArguments(null, Map.of(), Map.of());

    /** The shader's defaults, and no textures yet. */
    static ShaderArguments of(SurfaceShader shader) {
        var values = new HashMap<String, Vector4fc>();
        for (ShaderFile.Parameter parameter : shader.file.parameters()) {
            var value = new Vector4f(0);
            for (int i = 0; i < parameter.defaults().size(); i++) {
                value.setComponent(i, parameter.defaults().get(i));
            }
            values.put(parameter.name(), value);
        }
        return new ShaderArguments(shader, values, Map.of());
    }

    ShaderArguments withValue(String name, float[] components) {
        SurfaceShader owner = requireShader();
        int index = indexOf("parameter", name, owner.parameters());
        int size = owner.file.parameters().get(index).defaults().size();
        if (components.length != size) {
            throw new IllegalArgumentException(
                    "'" + name + "' of the " + owner + " takes " + size + " floats, not " + components.length);
        }
        var more = new HashMap<>(values);
        more.put(name, new Vector4f(Arrays.copyOf(Checks.finiteCopy("The parameter '" + name + "'", components), 4)));
        return new ShaderArguments(shader, more, textures);
    }

    ShaderArguments withTexture(String name, TextureMap map) {
        indexOf("texture", name, requireShader().textures());
        var more = new HashMap<>(textures);
        more.put(name, map);
        return new ShaderArguments(shader, values, more);
    }

    Vector4fc value(String name) {
        indexOf("parameter", name, requireShader().parameters());
        return Objects.requireNonNull(values.get(name));
    }

    /** In the shader's order. It throws if one is missing. */
    List<TextureMap> maps() {
        var maps = new ArrayList<TextureMap>();
        for (String name : shader == null ? List.<String>of() : shader.textures()) {
            TextureMap map = textures.get(name);
            if (map == null) {
                throw new IllegalArgumentException("The " + shader + " needs a texture for '" + name + "'");
            }
            maps.add(map);
        }
        return maps;
    }

    private SurfaceShader requireShader() {
        if (shader == null) {
            throw new IllegalStateException("This material has no shader. Set one before its parameters and textures");
        }
        return shader;
    }

    private int indexOf(String kind, String name, List<String> names) {
        if (!names.contains(name)) {
            throw Names.unknown(kind, name, requireShader().name(), names);
        }
        return names.indexOf(name);
    }
}
