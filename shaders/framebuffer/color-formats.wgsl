// Converts between a colour and a sample's words, for each format in use.
#include common/channels
#for format in colorFormats

fn encode_${format.name}(value: vec4<${format.scalar}>) -> vec4u {
#if format.srgb
  let color = srgb_from_linear(value);
#else
  let color = value;
#endif
  var words: vec4u;
#if format.byteOrder
  words.x = encode_unorm_bytes(color.${format.byteOrder});
#else
#for channel in format.channels
  words.${channel.word} |= encode_${format.type}(color.${channel.name}, ${channel.bits}u) * (1u << ${channel.shift}u);
#endfor
#endif
  return words;
}

fn decode_${format.name}(words: vec4u) -> vec4<${format.scalar}> {
#if format.byteOrder
  let color = decode_unorm_bytes(words.x).${format.byteOrder};
#else
  var color = vec4<${format.scalar}>(0, 0, 0, 1);
#for channel in format.channels
  color.${channel.name} =
    decode_${format.type}((words.${channel.word} >> ${channel.shift}u) & channel_mask(${channel.bits}u), ${channel.bits}u);
#endfor
#endif
#if format.srgb
  return linear_from_srgb(color);
#else
  return color;
#endif
}
#endfor
