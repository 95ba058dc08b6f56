// The renderer's side of a game's own shader. GameSource.java has renamed the game's calls to these, and defines
// LOAD_ARGUMENTS, which copies the material's parameters and textures into the game's variables.

vec4 game_textureLod(uint image, vec2 uv, float level) {
    return textureLod(SAMPLED(image), uv, level);
}

ivec2 game_textureSize(uint image, int level) {
    return textureSize(SAMPLED(image), level);
}

vec4 game_texture(uint image, vec2 uv) {
#ifdef VERTEX_STAGE
    return textureLod(SAMPLED(image), uv, 0.0);
#else
    return texture(SAMPLED(image), uv);
#endif
}

void enterGameShader() {
    game_time = view.time;
    LOAD_ARGUMENTS
}
