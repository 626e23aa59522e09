//! Small TIFFs of the kinds that no encoder here writes.

pub struct Tiff {
    pub is_big: bool,
    /// Each tag's number, its type, and its values' bytes, low byte first.
    pub tags: Vec<(u16, u16, Vec<u8>)>,
    pub pixels: Vec<u8>,
}

const TEXT: u16 = 2;
const SHORT: u16 = 3;

impl Tiff {
    pub fn grey<T: bytemuck::Pod>([width, height]: [u16; 2], samples: &[T], kind: u16) -> Self {
        let bands = samples.len() / usize::from(width * height);
        let tiff = Self { is_big: false, tags: Vec::new(), pixels: bytemuck::cast_slice(samples).to_vec() };
        let tiff = tiff.with(256, &[width]).with(257, &[height]).with(262, &[1]).with(277, &[bands as u16]);
        tiff.with(258, &vec![8 * size_of::<T>() as u16; bands]).with(339, &vec![kind; bands])
    }

    /// A GeoTIFF. `kind` is 1 for unsigned samples, 2 for signed ones and 3 for floats.
    pub fn survey<T: bytemuck::Pod>(size: [u16; 2], samples: &[T], kind: u16, void: Option<&str>) -> Self {
        let mut tiff = Self::grey(size, samples, kind).with(34_735, &[1, 1, 0, 0]);
        tiff.tags.extend(void.map(|void| (42_113, TEXT, format!("{void}\0").into_bytes())));
        tiff
    }

    /// Red, green, blue over blue, green, red.
    pub fn palette(bits: u16) -> Self {
        let mut colors = vec![0; 3 << bits];
        (0..3).for_each(|plane| colors[(plane << bits) + plane] = 65_535);
        let pixels = if bits == 4 { vec![0x01, 0x20, 0x21, 0x00] } else { vec![0, 1, 2, 2, 1, 0] };
        Self {
            pixels,
            ..Self::grey([3, 2], &[0_u8; 6], 1).with(258, &[bits]).with(262, &[3]).with(320, &colors)
        }
    }

    /// 10, 20 over 30, 40.
    pub fn grey_with_alpha() -> Self {
        Self::grey([2, 2], &[10_u8, 255, 20, 0, 30, 128, 40, 255], 1).with(338, &[2])
    }

    /// 10, 20, 30 and then 40, 50, 60, in three plain bands that each have a tile of their own.
    pub fn tiled_apart() -> Self {
        let mut tiles = [[0_u8; 256]; 3];
        for (tile, levels) in tiles.iter_mut().zip([[10, 40], [20, 50], [30, 60]]) {
            tile[..2].copy_from_slice(&levels);
        }
        let tiff = Self { pixels: tiles.concat(), ..Self::grey([2, 1], &[0_u8; 6], 1) };
        tiff.with(284, &[2]).with(322, &[16]).with(323, &[16]).with(324, &[8, 264, 520]).with(325, &[256; 3])
    }

    /// Its one strip is left out, as GDAL leaves out a block with no data.
    pub fn sparse() -> Self {
        Self { pixels: Vec::new(), ..Self::survey([2, 2], &[0.0_f32; 4], 3, None) }
    }

    pub fn with(mut self, tag: u16, values: &[u16]) -> Self {
        self.tags.retain(|(other, ..)| *other != tag);
        self.tags.push((tag, SHORT, values.iter().flat_map(|value| value.to_le_bytes()).collect()));
        self
    }

    pub fn with_text(mut self, tag: u16, text: &str) -> Self {
        self.tags.push((tag, TEXT, format!("{text}\0").into_bytes()));
        self
    }

    /// `tile` is a square of `side` samples, which replaces the pixels.
    pub fn in_one_lzw_tile(self, side: u16, tile: &[i16]) -> Self {
        let mut encoder = weezl::encode::Encoder::with_tiff_size_switch(weezl::BitOrder::Msb, 8);
        let pixels = encoder.encode(bytemuck::cast_slice(tile)).unwrap();
        let length = pixels.len() as u16;
        let tiff = Self { pixels, ..self }.with(259, &[5]).with(322, &[side]).with(323, &[side]);
        tiff.with(324, &[8]).with(325, &[length])
    }

    /// A classic TIFF of 3 × 3, and then its mask, which has a byte for each row.
    pub fn bytes_with_mask(self, rows: &[u8; 3]) -> Vec<u8> {
        let entry_count = self.tags.len() + 2;
        let next_directory_at = 8 + self.pixels.len() + 2 + 12 * entry_count;
        let mut file = self.bytes();
        let rows_at = file.len() as u16;
        file.extend(rows);
        let directory_at = file.len() as u32;
        file[next_directory_at..][..4].copy_from_slice(&directory_at.to_le_bytes());

        let tags = [(254, 4), (256, 3), (257, 3), (258, 1), (262, 4), (273, rows_at), (279, 3)];
        file.extend((tags.len() as u16).to_le_bytes());
        for (tag, value) in tags {
            file.extend([tag, SHORT, 1, 0, value, 0].map(u16::to_le_bytes).concat());
        }
        file.extend([0; 4]);
        file
    }

    pub fn bytes(self) -> Vec<u8> {
        let (wide, mut file) =
            if self.is_big { (8, b"II+\0\x08\0\0\0".to_vec()) } else { (4, b"II*\0".to_vec()) };
        let number = |value: usize, length: usize| (value as u64).to_le_bytes()[..length].to_vec();
        let (length, count_length) = (self.pixels.len(), if self.is_big { 8 } else { 2 });
        let start = if length == 0 { 0 } else { 2 * wide as u16 };
        let is_tiled = self.tags.iter().any(|(tag, ..)| *tag == 324);
        let Self { mut tags, pixels, .. } =
            if is_tiled { self } else { self.with(273, &[start]).with(279, &[length as u16]) };
        tags.sort();
        file.extend([number(2 * wide + length, wide), pixels, number(tags.len(), count_length)].concat());
        let (mut long_values, after) = (Vec::new(), file.len() + tags.len() * (4 + 2 * wide) + wide);
        for (tag, kind, mut values) in tags {
            let count = values.len() / if kind == SHORT { 2 } else { 1 };
            if values.len() > wide {
                let offset = number(after + long_values.len(), wide);
                long_values.extend(std::mem::replace(&mut values, offset));
            }
            values.resize(wide, 0);
            file.extend(
                [number(tag.into(), 2), number(kind.into(), 2), number(count, wide), values].concat(),
            );
        }
        [file, vec![0; wide], long_values].concat()
    }
}
