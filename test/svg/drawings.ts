// Small drawings in the manner of each editor, which between them use all that holm draws. Each is 128 pixels square.

import { encodePng, Picture } from "holm";

/** An SVG file of 128 × 128 pixels, and 64 × 64 user units. */
export function drawing(body: string, attributes = ""): string {
  const namespaces = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"';
  return `<svg ${namespaces} width="128" height="128" viewBox="0 0 64 64" ${attributes}>\n${body}\n</svg>\n`;
}

export function dataUrl(type: string, contents: string | Uint8Array): string {
  return `data:${type};base64,${Buffer.from(contents).toString("base64")}`;
}

const ramp = Uint8Array.from({ length: 1024 }, (_, i) => [(i & 63) * 4, (i >> 6) * 16, 128, 255][i & 3]);
const PHOTO = dataUrl("image/png", encodePng(Picture.fromRgba(16, 16, ramp)));
const HARD_ALPHA =
  '<feColorMatrix in="SourceAlpha" type="matrix" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 127 0" result="hardAlpha"/>';

export const DRAWINGS: Record<string, string> = {
  illustrator: `<?xml version="1.0" encoding="iso-8859-1"?>
<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd" [
  <!ENTITY ns_svg "http://www.w3.org/2000/svg">
  <!ENTITY ns_xlink "http://www.w3.org/1999/xlink">
  <!ENTITY ns_ai "urn:illustrator">
  <!ENTITY st9 "fill:#FFCC00;stroke:#000000;">
]>
<svg xmlns="&ns_svg;" xmlns:xlink="&ns_xlink;" xmlns:i="&ns_ai;" x="0px" y="0px" width="128px" height="128px"
  viewBox="0 0 64 64" style="enable-background:new 0 0 64 64;" xml:space="preserve">
<style type="text/css"><![CDATA[
  .st0{clip-path:url(#SVGID_2_);fill:url(#SVGID_3_);}
  .st1{opacity:0.6;fill:none;stroke:#1D1D1B;stroke-width:4;stroke-miterlimit:10;}
]]></style>
<switch>
  <foreignObject requiredExtensions="&ns_ai;" x="0" y="0" width="1" height="1"><i:pgfRef xlink:href="#pgf"/></foreignObject>
  <g i:extraneous="self">
    <defs><circle id="SVGID_1_" cx="26" cy="26" r="22"/></defs>
    <clipPath id="SVGID_2_"><use xlink:href="#SVGID_1_" style="overflow:visible;"/></clipPath>
    <linearGradient id="SVGID_3_" gradientUnits="userSpaceOnUse" x1="0" y1="20" x2="50" y2="60" gradientTransform="matrix(1 0 0 -1 0 66)">
      <stop offset="0" style="stop-color:#E6007E"/><stop offset="1" style="stop-color:#009FE3"/>
    </linearGradient>
    <rect class="st0" width="64" height="40"/>
    <polygon style="&st9;" points="44,30 60,58 28,58 "/>
    <path class="st1" d="M6,56c8-20,14,4,22-14s20-6,28-30"/>
  </g>
</switch>
<i:pgf id="pgf">eJzs</i:pgf>
</svg>`,
  inkscape: `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<svg width="33.866667mm" height="33.866667mm" viewBox="0 0 33.866667 33.866667" xmlns:inkscape="urn:inkscape"
  xmlns:sodipodi="urn:sodipodi" xmlns:xlink="http://www.w3.org/1999/xlink" xmlns="http://www.w3.org/2000/svg">
<sodipodi:namedview pagecolor="#ffffff"><inkscape:grid/></sodipodi:namedview>
<defs>
  <linearGradient id="colors"><stop style="stop-color:#ff6600;stop-opacity:1" offset="0"/><stop style="stop-color:#0000ff;stop-opacity:0" offset="1"/></linearGradient>
  <radialGradient xlink:href="#colors" id="glow" cx="60" cy="110" fx="57" fy="110" r="9" gradientTransform="matrix(1.4,0.3,-0.2,0.9,0,-7)" gradientUnits="userSpaceOnUse"/>
  <filter style="color-interpolation-filters:sRGB" id="blur" x="-0.3" y="-0.3" width="1.6" height="1.6"><feGaussianBlur stdDeviation="1.2"/></filter>
  <marker style="overflow:visible" id="arrow" refX="0" refY="0" orient="auto-start-reverse" markerWidth="1" markerHeight="1" viewBox="0 0 1 1">
    <path transform="scale(0.5)" style="fill:context-stroke" d="M 5.77,0 -2.88,5 V -5 Z"/>
  </marker>
</defs>
<g inkscape:groupmode="layer" transform="translate(-45,-98)">
  <rect style="fill:#008080;filter:url(#blur);-inkscape-stroke:none" width="14" height="10" x="52" y="102" ry="2" transform="rotate(15,59,107)"/>
  <rect style="fill:url(#glow);paint-order:stroke fill markers;stroke:#222;stroke-width:1" x="48" y="104" width="28" height="14"/>
  <path style="fill:none;stroke:#c00;stroke-width:0.8;stroke-dasharray:1.6, 0.8;marker-start:url(#arrow);marker-end:url(#arrow)" d="m 50,127 c 8,-9 14,5 24,-2"/>
</g>
<g style="display:none"><rect width="99" height="99"/></g>
</svg>`,
  "figma shadows": drawing(
    `<g filter="url(#filter0_di)"><rect x="12" y="8" width="40" height="40" rx="8" fill="#FFCC33"/></g>
<defs><filter id="filter0_di" x="0" y="0" width="64" height="64" filterUnits="userSpaceOnUse" color-interpolation-filters="sRGB">
  <feFlood flood-opacity="0" result="BackgroundImageFix"/>${HARD_ALPHA}
  <feMorphology radius="2" operator="dilate" in="SourceAlpha" result="effect1"/>
  <feOffset dy="4"/><feGaussianBlur stdDeviation="2"/><feComposite in2="hardAlpha" operator="out"/>
  <feColorMatrix type="matrix" values="0 0 0 0 0 0 0 0 0 0 0 0 0 0 0.4 0 0 0 0.5 0"/>
  <feBlend mode="normal" in2="BackgroundImageFix" result="effect1"/>
  <feBlend mode="normal" in="SourceGraphic" in2="effect1" result="shape"/>${HARD_ALPHA}
  <feOffset dy="-4"/><feGaussianBlur stdDeviation="2"/><feComposite in2="hardAlpha" operator="arithmetic" k2="-1" k3="1"/>
  <feColorMatrix type="matrix" values="0 0 0 0 0.8 0 0 0 0 0 0 0 0 0 0 0 0 0 0.7 0"/>
  <feBlend mode="normal" in2="shape"/>
</filter></defs>`,
    'fill="none"',
  ),
  "figma image fill": drawing(`<rect x="4" y="4" width="56" height="28" rx="6" fill="url(#pattern0)"/>
<defs>
  <pattern id="pattern0" patternContentUnits="objectBoundingBox" width="1" height="1"><use xlink:href="#image0" transform="scale(0.0625)"/></pattern>
  <image id="image0" width="16" height="16" xlink:href="${PHOTO}"/>
</defs>
<image y="36" width="32" height="24" href="${PHOTO}" style="image-rendering:pixelated"/>
<image x="34" y="36" width="24" height="24" href="${dataUrl("image/svg+xml", drawing('<circle cx="32" cy="32" r="36" fill="teal"/>'))}"/>`),
  css: drawing(`<style>
  .a, .b { fill: #e33 } /* a comment */ .b { stroke: black; stroke-width: 3px }
  g > .c { fill: blue !important } #gold { fill: gold } svg [rx="8"] { opacity: 50% }
</style>
<rect class="a" fill="lime" width="28" height="28"/><circle class="x b" cx="46" cy="16" r="12"/>
<g><rect class="c" style="fill:red" y="34" width="28" height="28"/></g>
<rect id="gold" class="a" x="38" y="38" width="20" height="20" rx="8" style="transform:rotate(0.1turn);transform-box:fill-box;transform-origin:center"/>`),
  gradients:
    drawing(`<radialGradient id="a" fx=".3"><stop stop-color="#ff0"/><stop offset="100%" stop-color="#080"/></radialGradient>
<linearGradient id="b" x2="1" y2="1"><stop stop-color="red"/><stop offset="1" stop-color="currentColor" color="blue"/></linearGradient>
<linearGradient id="c" href="#b" x2="20%" y2="0" gradientUnits="userSpaceOnUse" gradientTransform="skewX(-20)" spreadMethod="reflect"/>
<ellipse cx="32" cy="12" rx="30" ry="10" fill="url(#a)"/><rect y="25" width="64" height="12" fill="url('#c')"/>
<rect x="6" y="44" width="52" height="14" fill="url(#gone) pink" stroke-width="7" stroke="url(#b)"/>`),
  clips:
    drawing(`<clipPath id="a"><path d="M4 4h36v36H4zM14 14h16v16H14z" clip-rule="evenodd"/><circle cx="52" cy="20" r="10"/></clipPath>
<clipPath id="b" clipPathUnits="objectBoundingBox" clip-path="url(#c)"><circle cx=".5" cy=".5" r=".5" fill="none"/></clipPath>
<clipPath id="c" transform="translate(8)"><rect width="40" height="64"/></clipPath>
<g clip-path="url(#a)"><rect width="64" height="64" fill="teal"/></g><rect y="44" width="64" height="18" clip-path="url(#b)"/>`),
  masks:
    drawing(`<mask id="a" style="mask-type:alpha" maskUnits="userSpaceOnUse" x="0" y="0" width="64" height="26"><circle cx="32" cy="16" r="15" fill="#333"/></mask>
<g mask="url(#a)"><rect width="64" height="64" fill="red"/></g>
<mask id="b"><rect y="32" width="64" height="32" fill="#fff"/><circle cx="32" cy="48" r="10" fill="#383"/></mask>
<rect y="34" width="64" height="28" fill="blue" mask="url(#b)"/>`),
  groups:
    drawing(`<g opacity=".5"><circle cx="24" cy="24" r="20" fill="red"/><circle cx="40" cy="40" r="20" fill="blue" stroke="lime" stroke-width="6"/></g>
<rect width="30" height="30" x="30" fill="#ff0" style="mix-blend-mode:multiply"/>`),
  viewports: drawing(`<symbol id="dot" viewBox="-5 -5 10 10"><circle r="6" fill="currentColor"/></symbol>
<use xlink:href="#dot" width="30" height="30" color="red"/><use href="#dot" x="32" y="4" width="30" height="14" color="green"/>
<svg y="34" width="10mm" height="18pt" viewBox="0 0 10 10" preserveAspectRatio="xMaxYMax slice"><circle cx="50%" cy="5" r="5" fill="navy"/></svg>
<svg x="42" y="24" width="1.2em" height="60%" viewBox="0 0 2 2" preserveAspectRatio="none"><path d="M1 0l1 2H0z"/></svg>`),
  "patterns and markers":
    drawing(`<pattern id="dots" width="8" height="8" patternUnits="userSpaceOnUse" patternTransform="rotate(30)"><circle cx="4" cy="4" r="3" fill="purple"/></pattern>
<marker id="tip" orient="auto" viewBox="0 0 10 10" refX="5" refY="5" markerWidth="4" markerHeight="4"><path d="M0 0l10 5-10 5z"/></marker>
<rect width="64" height="32" fill="url(#dots)"/>
<polyline points="6 56 22 40 38 56 56 42" fill="none" stroke="red" stroke-width="2" stroke-linejoin="round" style="marker:url(#tip)"/>`),
  filters:
    drawing(`<filter id="a" width="2" height="2"><feDropShadow dx="2" dy="3" stdDeviation="1.5" flood-color="#36c"/></filter>
<filter id="b" x="-50%" width="200%"><feGaussianBlur stdDeviation="3 0"/></filter>
<filter id="c"><feColorMatrix type="hueRotate" values="120"/><feComponentTransfer><feFuncB type="table" tableValues="1 0"/></feComponentTransfer></filter>
<filter id="d"><feFlood flood-color="#fa0" x="36" width="10" result="bar"/><feMorphology in="SourceGraphic" radius="3"/>
  <feMerge><feMergeNode in="bar"/><feMergeNode/></feMerge></filter>
<circle cx="14" cy="14" r="10" fill="orange" filter="url(#a)"/><rect x="40" y="6" width="14" height="18" filter="url(#b)"/>
<rect x="4" y="36" width="24" height="24" fill="#c33" filter="url(#c)"/><rect x="38" y="38" width="20" height="20" fill="green" filter="url(#d)"/>`),
};

/** Chromium has no Inter unless it is given one, so this is compared by itself. */
export const LETTERING = drawing(
  `<text x="32" y="14" font-size="12" text-anchor="middle">Hi <tspan fill="red" font-weight="bold">you</tspan> all</text>
<text transform="translate(4 30)" style="font:italic 10px Inter"><tspan x="0" y="0">AVA one</tspan><tspan x="0" dy="1.2em" letter-spacing="2">two</tspan></text>
<text x="4 16 28" y="56" font-size="11" fill="gold" stroke="navy" stroke-width="1.5" paint-order="stroke">Жab<tspan dx="2" dy="-3" font-size="70%">12</tspan></text>`,
  'font-family="Inter"',
);
