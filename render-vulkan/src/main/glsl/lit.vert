#version 460

const bool UNLIT = false;
#include "vertex.glsl"
