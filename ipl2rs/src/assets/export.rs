//! From a .tmap or .smap file to a PNG sheet that holds all of it.

use png::{ColorType, Encoder, EncodingError};

use super::AssetKind;
use super::layout::{COLOURS, Format, Grid, NOTE, PALETTE_BYTES, ROWS, TRANSPARENT};

pub fn to_png(name: &str, file: &[u8], kind: AssetKind) -> Result<Vec<u8>, String> {
    let format =
        (kind.format()).ok_or_else(|| format!("{name} is not a .tmap, .smap or .png file"))?;
    if file.len() != format.file_size {
        return Err(format!(
            "{name} has {} bytes, but a .{} file has {}",
            file.len(),
            format.extension,
            format.file_size
        ));
    }
    encode(file, format).map_err(|error| format!("cannot convert {name}: {error}"))
}

fn draw(file: &[u8], format: &Format) -> Vec<u8> {
    let layout = &format.layouts[0];
    let (width, height) = layout.size;
    let mut pixels = vec![
        if format.has_transparency {
            TRANSPARENT
        } else {
            0
        };
        width * height
    ];
    let mut paint = |grid: Grid, cell, image: &[u8]| {
        let colours = image.iter().flat_map(|byte| [byte >> 4, byte & 15]);
        for (pixel, colour) in grid.pixels(cell, width).zip(colours) {
            pixels[pixel] = colour;
        }
    };
    for &(grid, offset) in layout.images {
        for cell in 0..grid.count {
            paint(grid, cell, &file[grid.bytes(cell, offset)]);
        }
    }
    if let Some(screen) = layout.screen {
        for (cell, &tile) in file[ROWS..].iter().enumerate() {
            paint(
                screen,
                cell,
                &file[screen.bytes(tile.into(), PALETTE_BYTES)],
            );
        }
    }
    pixels
}

fn encode(file: &[u8], format: &Format) -> Result<Vec<u8>, EncodingError> {
    let layout = &format.layouts[0];
    let words = file[..PALETTE_BYTES].as_chunks().0.iter();
    let palette: Vec<u8> = words
        .flat_map(|&word| [10, 5, 0].map(|shift| ((u16::from_be_bytes(word) >> shift) as u8) << 3))
        .collect();
    let rows = layout.screen.map_or(&[][..], |_| &file[ROWS..]);
    let noted = file[..PALETTE_BYTES].iter().chain(rows);

    let mut png = Vec::new();
    let mut encoder = Encoder::new(&mut png, layout.size.0 as u32, layout.size.1 as u32);
    encoder.set_color(ColorType::Indexed);
    encoder.set_palette(palette);
    if format.has_transparency {
        let mut opacity = vec![255; COLOURS];
        opacity[usize::from(TRANSPARENT)] = 0;
        encoder.set_trns(opacity);
    }
    encoder.add_text_chunk(
        NOTE.into(),
        noted.map(|byte| format!("{byte:02x}")).collect(),
    )?;
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&draw(file, format))?;
    writer.finish()?;
    Ok(png)
}
