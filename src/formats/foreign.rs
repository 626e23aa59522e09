//! Formats that we know but do not read, so that a sound file is never called damaged.

use super::Cause;
use super::source::Input;

const BY_GDAL: &str = "convert it with `gdal_translate -of GTiff IN out.tif`";
pub(super) const AS_IMAGE: &str = "convert it to PNG, with ImageMagick or GIMP";
const AS_FLOATS: &str = "convert a height map with `oiiotool IN --ch 0 -d float -o out.tif`, or a picture with `oiiotool IN -o out.png`";
const AS_OBJ: &str = "convert it with `assimp export IN out.obj`, or export it from Blender as Wavefront OBJ";
const FROM_BLENDER: &str = "export it from Blender as Wavefront OBJ";
const UNPACK: &str = "unpack it, and give the file that is inside";
const FROM_ITS_TOOL: &str = "save it as PNG from the program that made it";

/// How each begins, any extension that also tells it, what it is, and the remedy.
const FORMATS: &[(&[u8], &str, &str, &str)] = &[
    (b"v/1\x01", "", "an OpenEXR (EXR) image", AS_FLOATS),
    (b"#?RADIANCE", "", "a Radiance HDR image", AS_FLOATS),
    (b"GIF87a", "", "a GIF image", AS_IMAGE),
    (b"GIF89a", "", "a GIF image", AS_IMAGE),
    (b"8BPS\0", "", "a Photoshop (PSD) image", AS_IMAGE),
    (b"\0\0\0\x0cjP  ", "j2k", "a JPEG 2000 image", BY_GDAL),
    (b"\0\0\0\x0cJXL ", "jxl", "a JPEG XL image", AS_IMAGE),
    (b"", "pgm ppm pnm pfm pam", "a Netpbm image", AS_IMAGE),
    (b"", "webp", "a WebP image", AS_IMAGE),
    (b"", "heic avif", "a HEIF or AVIF image", AS_IMAGE),
    (b"\xabKTX ", "", "a KTX texture", FROM_ITS_TOOL),
    (b"TERRAGEN", "", "a Terragen terrain", BY_GDAL),
    (b"EHFA_HEADER", "", "an ERDAS Imagine raster", BY_GDAL),
    (b"\x89HDF\r\n", "", "an HDF5 or netCDF file", BY_GDAL),
    (b"CDF\x01\0", "nc", "a netCDF file", BY_GDAL),
    (b"UHL1", "", "a DTED elevation file", BY_GDAL),
    (b"binterr1", "", "a BT terrain", BY_GDAL),
    (b"CntZImage", "", "a LERC raster", BY_GDAL),
    (b"Lerc2 ", "", "a LERC raster", BY_GDAL),
    (b"DSAA", "adf gpkg vrt grd", "a GIS raster", BY_GDAL),
    (b"LASF", "", "a LAS point cloud", "make a GeoTIFF of it first, with PDAL or QGIS"),
    (b"ply\n", "ply", "a PLY model", AS_OBJ),
    (b"ply\r", "", "a PLY model", AS_OBJ),
    (b"solid ", "stl", "an STL model", AS_OBJ),
    (b"glTF", "gltf", "a glTF model", AS_OBJ),
    (b"Kaydara FBX", "fbx", "an FBX model", AS_OBJ),
    (b"", "dae", "a COLLADA model", AS_OBJ),
    (b"", "3ds", "a 3DS model", AS_OBJ),
    (b"OFF\n", "off", "an OFF model", AS_OBJ),
    (b"BLENDER", "blend", "a Blender file", FROM_BLENDER),
    (b"PXR-USDC", "usd usda usdz", "a USD scene", FROM_BLENDER),
    (b"", "mtl", "an MTL material library", "give the OBJ file that names it"),
    (b"PK\x03\x04", "", "a ZIP archive", UNPACK),
    (b"\x1f\x8b\x08", "", "a gzip archive", UNPACK),
    (b"7z\xbc\xaf", "", "a 7-Zip archive", UNPACK),
    (b"Rar!\x1a", "", "a RAR archive", UNPACK),
    (b"version https://git-lfs", "", "a Git LFS pointer", "fetch the real file with `git lfs pull`"),
];

/// The error for a file that begins as one of these does.
pub(super) fn by_content(input: &Input) -> Option<Cause> {
    explain(FORMATS.iter().find(|(start, ..)| !start.is_empty() && input.head.starts_with(start))?)
}

/// The same, or for one that is named so. Ask only once our own formats have been ruled out.
pub(super) fn by_content_or_name(input: &Input) -> Option<Cause> {
    let is_named = |extensions: &str| extensions.split_whitespace().any(|known| known == input.extension);
    by_content(input).or_else(|| explain(FORMATS.iter().find(|(_, extensions, ..)| is_named(extensions))?))
}

fn explain((_, _, what, remedy): &(&[u8], &str, &str, &str)) -> Option<Cause> {
    Some(format!("this is {what}, which is not read here; {remedy}").into())
}
