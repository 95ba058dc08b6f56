#version 460

const bool UNLIT = true;
#include "vertex.glsl"
