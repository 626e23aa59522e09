//! Formats that we know but do not read, so that a sound file is never called damaged.

use super::Failure;
use super::source::OpenSource;

const BY_GDAL: &str = "convert it with `gdal_translate -of GTiff IN out.tif`";
pub(super) const AS_IMAGE: &str = "convert it to PNG, with ImageMagick or GIMP";
const AS_FLOATS: &str = "convert a height map with `oiiotool IN --ch 0 -d float -o out.tif`, or a picture with `oiiotool IN -o out.png`";
const AS_OBJ: &str = "convert it with `assimp export IN out.obj`, or export it from Blender as Wavefront OBJ";
const FROM_BLENDER: &str = "export it from Blender as Wavefront OBJ";
const UNPACK: &str = "unpack it, and give the file that is inside";
const FROM_ITS_TOOL: &str = "save it as PNG from the program that made it";

struct ForeignFormat {
    /// The bytes that such a file begins with. Empty if only its extension tells it.
    magic: &'static [u8],
    extensions: &'static [&'static str],
    what: &'static str,
    remedy: &'static str,
}

const FORMATS: &[ForeignFormat] = &[
    ForeignFormat { magic: b"v/1\x01", extensions: &[], what: "an OpenEXR (EXR) image", remedy: AS_FLOATS },
    ForeignFormat { magic: b"#?RADIANCE", extensions: &[], what: "a Radiance HDR image", remedy: AS_FLOATS },
    ForeignFormat { magic: b"GIF87a", extensions: &[], what: "a GIF image", remedy: AS_IMAGE },
    ForeignFormat { magic: b"GIF89a", extensions: &[], what: "a GIF image", remedy: AS_IMAGE },
    ForeignFormat { magic: b"8BPS\0", extensions: &[], what: "a Photoshop (PSD) image", remedy: AS_IMAGE },
    ForeignFormat {
        magic: b"\0\0\0\x0cjP  ",
        extensions: &["j2k"],
        what: "a JPEG 2000 image",
        remedy: BY_GDAL,
    },
    ForeignFormat {
        magic: b"\0\0\0\x0cJXL ",
        extensions: &["jxl"],
        what: "a JPEG XL image",
        remedy: AS_IMAGE,
    },
    ForeignFormat {
        magic: b"",
        extensions: &["pgm", "ppm", "pnm", "pfm", "pam"],
        what: "a Netpbm image",
        remedy: AS_IMAGE,
    },
    ForeignFormat { magic: b"", extensions: &["webp"], what: "a WebP image", remedy: AS_IMAGE },
    ForeignFormat {
        magic: b"",
        extensions: &["heic", "avif"],
        what: "a HEIF or AVIF image",
        remedy: AS_IMAGE,
    },
    ForeignFormat { magic: b"\xabKTX ", extensions: &[], what: "a KTX texture", remedy: FROM_ITS_TOOL },
    ForeignFormat { magic: b"TERRAGEN", extensions: &[], what: "a Terragen terrain", remedy: BY_GDAL },
    ForeignFormat {
        magic: b"EHFA_HEADER",
        extensions: &[],
        what: "an ERDAS Imagine raster",
        remedy: BY_GDAL,
    },
    ForeignFormat { magic: b"\x89HDF\r\n", extensions: &[], what: "an HDF5 or netCDF file", remedy: BY_GDAL },
    ForeignFormat { magic: b"CDF\x01\0", extensions: &["nc"], what: "a netCDF file", remedy: BY_GDAL },
    ForeignFormat { magic: b"UHL1", extensions: &[], what: "a DTED elevation file", remedy: BY_GDAL },
    ForeignFormat { magic: b"binterr1", extensions: &[], what: "a BT terrain", remedy: BY_GDAL },
    ForeignFormat { magic: b"CntZImage", extensions: &[], what: "a LERC raster", remedy: BY_GDAL },
    ForeignFormat { magic: b"Lerc2 ", extensions: &[], what: "a LERC raster", remedy: BY_GDAL },
    ForeignFormat {
        magic: b"DSAA",
        extensions: &["adf", "gpkg", "vrt", "grd"],
        what: "a GIS raster",
        remedy: BY_GDAL,
    },
    ForeignFormat {
        magic: b"LASF",
        extensions: &[],
        what: "a LAS point cloud",
        remedy: "make a GeoTIFF of it first, with PDAL or QGIS",
    },
    ForeignFormat { magic: b"ply\n", extensions: &["ply"], what: "a PLY model", remedy: AS_OBJ },
    ForeignFormat { magic: b"ply\r", extensions: &[], what: "a PLY model", remedy: AS_OBJ },
    ForeignFormat { magic: b"solid ", extensions: &["stl"], what: "an STL model", remedy: AS_OBJ },
    ForeignFormat { magic: b"glTF", extensions: &["gltf"], what: "a glTF model", remedy: AS_OBJ },
    ForeignFormat { magic: b"Kaydara FBX", extensions: &["fbx"], what: "an FBX model", remedy: AS_OBJ },
    ForeignFormat { magic: b"", extensions: &["dae"], what: "a COLLADA model", remedy: AS_OBJ },
    ForeignFormat { magic: b"", extensions: &["3ds"], what: "a 3DS model", remedy: AS_OBJ },
    ForeignFormat { magic: b"OFF\n", extensions: &["off"], what: "an OFF model", remedy: AS_OBJ },
    ForeignFormat { magic: b"BLENDER", extensions: &["blend"], what: "a Blender file", remedy: FROM_BLENDER },
    ForeignFormat {
        magic: b"PXR-USDC",
        extensions: &["usd", "usda", "usdz"],
        what: "a USD scene",
        remedy: FROM_BLENDER,
    },
    ForeignFormat {
        magic: b"",
        extensions: &["mtl"],
        what: "an MTL material library",
        remedy: "give the OBJ file that names it",
    },
    ForeignFormat { magic: b"PK\x03\x04", extensions: &[], what: "a ZIP archive", remedy: UNPACK },
    ForeignFormat { magic: b"\x1f\x8b\x08", extensions: &[], what: "a gzip archive", remedy: UNPACK },
    ForeignFormat { magic: b"7z\xbc\xaf", extensions: &[], what: "a 7-Zip archive", remedy: UNPACK },
    ForeignFormat { magic: b"Rar!\x1a", extensions: &[], what: "a RAR archive", remedy: UNPACK },
    ForeignFormat {
        magic: b"version https://git-lfs",
        extensions: &[],
        what: "a Git LFS pointer",
        remedy: "fetch the real file with `git lfs pull`",
    },
];

/// The error for a file that begins as one of these does.
pub(super) fn by_content(input: &OpenSource) -> Option<Failure> {
    for format in FORMATS {
        if !format.magic.is_empty() && input.head.starts_with(format.magic) {
            return Some(explain(format));
        }
    }
    None
}

/// The same, or for one that is named so. Ask only once our own formats have been ruled out.
pub(super) fn by_content_or_name(input: &OpenSource) -> Option<Failure> {
    if let Some(cause) = by_content(input) {
        return Some(cause);
    }
    for format in FORMATS {
        if format.extensions.contains(&input.extension.as_str()) {
            return Some(explain(format));
        }
    }
    None
}

fn explain(format: &ForeignFormat) -> Failure {
    format!("this is {}, which is not read here; {}", format.what, format.remedy).into()
}
