package dev.frontrow.assets;

import static dev.frontrow.assets.Document.PRIMITIVE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.frontrow.scene.ColorSpace;
import dev.frontrow.scene.Material;
import dev.frontrow.scene.Material.Slot;
import dev.frontrow.scene.Sampler;
import dev.frontrow.scene.Sampler.Filter;
import dev.frontrow.scene.Sampler.Mipmaps;
import dev.frontrow.scene.Sampler.Wrap;
import dev.frontrow.scene.Texture;
import dev.frontrow.scene.TextureMap;
import java.util.List;
import org.joml.Vector2f;
import org.joml.Vector3f;
import org.joml.Vector4f;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GltfMaterialTest extends AssetFolder {
    private static final String PBR = "materials.0.pbrMetallicRoughness.";

    private final Document document = Document.textured(Pictures.dot());

    @Test
    void whatIsLeftUnsaidIsWhiteRoughMetal() {
        for (Material material :
                List.of(material(), read(Document.triangle()).parts().get(0).material())) {
            assertThat(material.metallic()).isEqualTo(1);
            assertThat(material.roughness()).isEqualTo(1);
            assertThat(material.baseColor()).isEqualTo(new Vector4f(1));
            assertThat(material.alphaMode()).isEqualTo(Material.AlphaMode.OPAQUE);
        }
    }

    @Test
    void everyFactorArrives() {
        document.set("materials.0", """
                {'name':'brass','alphaMode':'MASK','alphaCutoff':0.25,'doubleSided':true,'emissiveFactor':[1,0.5,0],
                 'pbrMetallicRoughness':{'baseColorFactor':[0.1,0.2,0.3,0.4],'metallicFactor':0.6,'roughnessFactor':0.7},
                 'normalTexture':{'index':0,'scale':-2},'occlusionTexture':{'index':0,'strength':0.8},
                 'extensions':{'KHR_materials_emissive_strength':{'emissiveStrength':4}}}""");
        assertThat(material())
                .extracting(
                        "name",
                        "alphaMode",
                        "alphaCutoff",
                        "doubleSided",
                        "metallic",
                        "roughness",
                        "normalScale",
                        "occlusionStrength")
                .containsExactly("brass", Material.AlphaMode.MASK, 0.25f, true, 0.6f, 0.7f, -2f, 0.8f);
        assertThat(material().baseColor()).isEqualTo(new Vector4f(0.1f, 0.2f, 0.3f, 0.4f));
        assertThat(material().emissive()).isEqualTo(new Vector3f(4, 2, 0));
    }

    @Test
    void aFactorOutOfRangeIsClampedAndOnlyALargeErrorIsMentioned() {
        document.set(PBR + "metallicFactor", 1.0000001);
        assertThat(material().metallic()).isEqualTo(1);
        assertThat(warnings).isEmpty();
        document.set(PBR + "roughnessFactor", -3);
        assertThat(material().roughness()).isZero();
        assertThat(warnings).singleElement().asString().contains("roughnessFactor", "clamped");
    }

    @Test
    void anImageMakesOneTextureForEachColourSpace() {
        document.set("textures.1.source", 0)
                .set("materials.0.emissiveTexture.index", 1)
                .set("materials.0.normalTexture.index", 0)
                .set("materials.0.occlusionTexture.index", 1)
                .set(PBR + "metallicRoughnessTexture.index", 0);
        Material material = material();
        Texture color = material.map(Slot.BASE_COLOR).texture();
        Texture data = material.map(Slot.NORMAL).texture();
        assertThat(color.colorSpace()).isEqualTo(ColorSpace.SRGB);
        assertThat(data.colorSpace()).isEqualTo(ColorSpace.LINEAR);
        assertThat(material.map(Slot.EMISSIVE).texture()).isSameAs(color);
        assertThat(material.map(Slot.OCCLUSION).texture()).isSameAs(data);
        assertThat(material.map(Slot.METALLIC_ROUGHNESS).texture()).isSameAs(data);
        assertThat(rgba(data)).containsExactly(10, 20, 30, 255);
    }

    @Test
    void aTextureTakesItsImagesNameElseItsUriElseItsIndex() {
        assertThat(map().texture().name()).isEqualTo("image 0");
        write("a b.png", Pictures.dot());
        document.set("images.0", "{'uri':'a%20b.png'}");
        assertThat(map().texture().name()).isEqualTo("a b.png");
        document.set("images.0.name", "'rock'");
        assertThat(map().texture().name()).isEqualTo("rock");
    }

    @Test
    void anUnlitMaterialKeepsOnlyItsBaseColour() {
        document.set("materials.0.extensions.KHR_materials_unlit", "{}").set("materials.0.normalTexture.index", 0);
        assertThat(material().unlit()).isTrue();
        assertThat(material().map(Slot.BASE_COLOR)).isNotNull();
        assertThat(material().map(Slot.NORMAL)).isNull();
    }

    @ParameterizedTest
    @CsvSource({
        "9728,NEAREST,NONE",
        "9729,LINEAR,NONE",
        "9984,NEAREST,NEAREST",
        "9985,LINEAR,NEAREST",
        "9986,NEAREST,LINEAR",
        "9987,LINEAR,LINEAR"
    })
    void samplersAreTranslated(int code, Filter minify, Mipmaps mipmaps) {
        document.set("textures.0.sampler", 0)
                .set("samplers.0", "{'magFilter':9728,'wrapS':33071,'wrapT':33648,'minFilter':" + code + "}");
        assertThat(map().sampler()).isEqualTo(new Sampler(Filter.NEAREST, minify, mipmaps, Wrap.CLAMP, Wrap.MIRROR));
    }

    @Test
    void aTextureTransformScalesThenTurnsAnticlockwiseThenMoves() {
        document.set(
                PBR + "baseColorTexture.extensions.KHR_texture_transform",
                "{'offset':[10,20],'rotation':1.5707964,'scale':[2,3],'texCoord':1}");
        assertThat(map().uvSet()).isEqualTo(1);
        assertThat(map().uvTransform().transformPosition(new Vector2f(1, 1)).distance(13, 18))
                .isLessThan(1e-5f);
    }

    @Test
    void aThirdCoordinateSetCostsTheMapAndNotTheModel() {
        document.set(PBR + "baseColorTexture.texCoord", 2);
        assertThat(map()).isNull();
        assertThat(warnings).singleElement().asString().contains("baseColorTexture", "texCoord above 1");
    }

    @Test
    void aBasisImageIsPreferredToItsFallback() {
        int view = document.view(KtxFiles.gradient(KtxFiles.Packing.UASTC, false));
        document.set("images.1.bufferView", view).set("textures.0.extensions.KHR_texture_basisu.source", 1);
        assertThat(map().texture().name()).isEqualTo("image 1");
    }

    @Test
    void theFirstOfManyBrokenImagesIsTheOneNamed() {
        for (int i = 1; i < 40; i++) {
            byte[] image = i < 20 ? Pictures.dot() : Pictures.png(Pictures.header(1, 1, 8, 0), Pictures.data(9, 0));
            document.set("images." + i, "{'name':'tile" + i + "','bufferView':" + document.view(image) + "}")
                    .set("textures." + i + ".source", i)
                    .set("materials." + i + ".emissiveTexture.index", i)
                    .set("meshes.0.primitives." + i, "{'attributes':{'POSITION':0},'material':" + i + "}");
        }
        assertRefused(document, "images[20] 'tile20'", "filter type 9");
        assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("frontrow-verify"));
    }

    @Test
    void anImageThatTheSceneDoesNotUseIsNeverOpened() {
        document.set("images.0", "{'uri':'absent.png'}").set(PRIMITIVE + ".material", "null");
        assertThat(material().name()).isEqualTo("default");
    }

    private Material material() {
        return read(document).parts().get(0).material();
    }

    private TextureMap map() {
        return material().map(Slot.BASE_COLOR);
    }
}
