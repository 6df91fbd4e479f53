//! NumPy's arrays and SciPy's archives of them.

/// A NumPy array of type `descr`, whose `shape` is the inside of a Python tuple.
pub fn npy(descr: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': False, 'shape': ({shape}), }}\n");
    [b"\x93NUMPY\x01\0", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

pub fn npy_integers(values: impl IntoIterator<Item = i32>) -> Vec<u8> {
    let data: Vec<_> = values.into_iter().flat_map(i32::to_le_bytes).collect();
    npy("<i4", &format!("{},", data.len() / 4), &data)
}

/// A SciPy matrix of `n` rows.
pub fn npz(format: &str, n: usize, arrays: &[(&str, Vec<u8>)]) -> Vec<u8> {
    let common = [("format", npy("|S3", "", format.as_bytes())), ("shape", npy_integers([n as i32; 2]))];
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    for (name, array) in arrays.iter().chain(&common) {
        archive.start_file(format!("{name}.npy"), zip::write::SimpleFileOptions::default()).unwrap();
        std::io::Write::write_all(&mut archive, array).unwrap();
    }
    archive.finish().unwrap().into_inner()
}
