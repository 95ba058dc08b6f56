#version 460
#extension GL_EXT_nonuniform_qualifier : require

const bool UNLIT = true;
#include "fragment.glsl"
