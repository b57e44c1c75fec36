//! Jars that another library wrote are read, and it reads the jars that are written here.

use std::collections::BTreeMap;
use std::fs;
use std::io::{self, Cursor, Read, Seek, SeekFrom, Write};
use std::path::Path;

use sheaf_archive::{Archive, Compression, Disk, JarOptions, Loader, MANIFEST, Resource, is_safe_name, write_jar};
use sheaf_workers::spread;
use zip::write::SimpleFileOptions;

fn files(entries: &[(&str, &[u8])]) -> BTreeMap<String, Resource> {
    entries.iter().map(|(name, bytes)| ((*name).to_owned(), Resource::from_bytes(*bytes, name))).collect()
}

fn written(files: &BTreeMap<String, Resource>, compression: Compression) -> Vec<u8> {
    let mut bytes = Cursor::new(Vec::new());
    write_jar(files, JarOptions { compression, ..JarOptions::default() }, &mut bytes, Path::new("test.jar")).unwrap();
    bytes.into_inner()
}

fn nested(bytes: &[u8]) -> Archive {
    Archive::nested(&Resource::from_bytes(bytes, "test.jar")).unwrap()
}

fn read_back(bytes: &[u8]) -> Vec<(String, Vec<u8>)> {
    let mut jar = zip::ZipArchive::new(Cursor::new(bytes)).unwrap();
    let entry = |index| {
        let (mut entry, mut content) = (jar.by_index(index).unwrap(), Vec::new());
        entry.read_to_end(&mut content).unwrap();
        (String::from_utf8(entry.name_raw().to_vec()).unwrap(), content)
    };
    (0..zip::ZipArchive::new(Cursor::new(bytes)).unwrap().len()).map(entry).collect()
}

#[test]
fn the_manifest_comes_first_and_each_folder_before_its_files() {
    let files =
        files(&[("A.txt", b"a"), ("empty/", b""), ("menü/b/c", b""), (MANIFEST, b"m"), ("META-INF/A.SF", b"s")]);
    for compression in [Compression::Deflate, Compression::Store] {
        let names: Vec<_> = read_back(&written(&files, compression)).into_iter().map(|(name, _)| name).collect();
        assert_eq!(names, ["META-INF/", MANIFEST, "META-INF/A.SF", "A.txt", "empty/", "menü/", "menü/b/", "menü/b/c"]);
    }
}

#[test]
fn zip64_descriptors_a_script_in_front_and_repeats_are_read() {
    let mut wide = zip::ZipWriter::new_stream(Vec::new());
    for name in ["a.txt", "b.txt"] {
        wide.start_file(name, SimpleFileOptions::default().large_file(true)).unwrap();
        wide.write_all(if name == "a.txt" { b"first" } else { b"later" }).unwrap();
    }
    let mut bytes = [b"#!/bin/sh\n".to_vec(), wide.finish().unwrap().into_inner()].concat();
    for at in 0..bytes.len() {
        if bytes[at..].starts_with(b"b.txt") {
            bytes[at] = b'a';
        }
    }
    let entries: Vec<_> = nested(&bytes).files().map(|(name, it)| (name.to_owned(), it.read().unwrap())).collect();
    assert_eq!(entries, [("a.txt".to_owned(), b"later".to_vec())]);
}

#[test]
fn a_comment_may_hold_the_end_signature() {
    for comment in [
        &b"PK\x05\x06"[..],
        b"see PK\x05\x06 and PK\x05\x06 in the specification of zip files",
        &[b"PK\x05\x06", &[0; 30][..]].concat(),
    ] {
        let mut bytes = written(&files(&[("a.txt", b"a")]), Compression::Deflate);
        bytes.truncate(bytes.len() - 2);
        bytes.extend(u16::try_from(comment.len()).unwrap().to_le_bytes().iter().chain(comment));
        assert_eq!(nested(&bytes).get("a.txt").unwrap().read().unwrap(), b"a");
    }
}

#[test]
fn a_fixed_time_is_kept_from_1980_until_after_2038() {
    for (seconds, expected, is_extended) in
        [(315_532_802, "1980-01-01 00:00:02", true), (2_208_988_800, "2040-01-01 00:00:00", false)]
    {
        let (options, mut bytes) =
            (JarOptions { fixed_time: Some(seconds), ..JarOptions::default() }, Cursor::new(Vec::new()));
        write_jar(&files(&[("a.txt", b"a")]), options, &mut bytes, Path::new("test.jar")).unwrap();
        let mut jar = zip::ZipArchive::new(bytes).unwrap();
        let entry = jar.by_index(0).unwrap();
        assert_eq!(entry.last_modified().unwrap().to_string(), expected);
        assert_eq!(entry.compression(), zip::CompressionMethod::Deflated);
        // Java prefers an extended timestamp, and reads it as signed.
        assert_eq!(entry.extra_data_fields().next().is_some(), is_extended);
    }
}

#[test]
fn a_name_keeps_its_colons_and_backslashes() {
    let names = ["logs/12:30.txt", "logs/13:30.txt", "logs/a\\b", "urn:é/a"];
    for compression in [Compression::Deflate, Compression::Store] {
        let jar = nested(&written(&files(&names.map(|name| (name, &b"a"[..]))), compression));
        assert_eq!(jar.files().map(|(name, _)| name).collect::<Vec<_>>(), names);
    }
}

#[test]
fn a_large_entry_is_streamed_and_then_copied_as_it_is() {
    let large: Vec<u8> = (0..9_000_000_u32).map(|index| (index / 1000).to_le_bytes()[0]).collect();
    let first = written(&files(&[("large", &large), ("small", b"small")]), Compression::Deflate);
    let copied = nested(&first).files().map(|(name, resource)| (name.to_owned(), resource)).collect();
    assert_eq!(written(&copied, Compression::Deflate), first);
    assert_eq!(read_back(&first)[0].1, large);
}

#[test]
fn a_large_entry_shrinks_where_it_can_and_does_not_grow_where_it_cannot() {
    let mut state = 1_u64;
    let noise = std::iter::repeat_with(|| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        state.to_be_bytes()[0]
    });
    let large: Vec<u8> = noise.take(5 << 20).chain(b"text ".repeat(1 << 20)).collect();
    let jar = written(&files(&[("large", &large)]), Compression::Deflate);
    assert!(jar.len() < (5 << 20) * 101 / 100, "{}", jar.len());
    assert!(read_back(&jar)[0].1 == large);
}

#[cfg(target_os = "linux")]
#[test]
fn hundreds_of_jars_are_read_with_few_open_files() {
    let folder = tempfile::tempdir().unwrap();
    let open = |number: u32| {
        let path = folder.path().join(format!("{number}.jar"));
        fs::write(&path, written(&files(&[("number", &number.to_be_bytes())]), Compression::Deflate)).unwrap();
        Archive::open(&path).unwrap()
    };
    let jars: Vec<_> = (0..300).map(open).collect();
    for (jar, number) in jars.iter().zip(0_u32..) {
        assert_eq!(jar.get("number").unwrap().read().unwrap(), number.to_be_bytes());
    }
    let handles = fs::read_dir("/proc/self/fd").unwrap().filter_map(|it| fs::read_link(it.ok()?.path()).ok());
    assert!(handles.filter(|file| file.starts_with(folder.path())).count() <= 64);
}

#[test]
fn a_file_that_changes_with_its_size_and_time_kept_is_packed_anew() {
    let folder = tempfile::tempdir().unwrap();
    for content in [b"first", b"later", b"first"] {
        let mut file = fs::File::create(folder.path().join("a")).unwrap();
        file.write_all(content).and_then(|()| file.set_modified(std::time::UNIX_EPOCH)).unwrap();
        let resource = Archive::open(folder.path()).unwrap().get("a").unwrap();
        assert_eq!(Loader::default().load(&resource).unwrap().0, content);
        assert_eq!(read_back(&written(&[("a".to_owned(), resource)].into(), Compression::Deflate))[0].1, content);
    }
}

#[test]
fn a_class_of_any_size_is_packed_as_it_is_now_though_it_was_compressed_ahead() {
    let folder = tempfile::tempdir().unwrap();
    // Only running workers take a task from the caller.
    assert_eq!(spread(&[1, 2], 1, |it| *it), [1, 2]);
    for (size, filler) in [(100, 1), (100, 2), (100_000, 1), (100_000, 2), (100_000, 1)] {
        let content = [vec![0xCA, 0xFE, 0xBA, 0xBE], vec![filler; size]].concat();
        fs::write(folder.path().join("A.class"), &content).unwrap();
        let resource = Archive::open(folder.path()).unwrap().get("A.class").unwrap();
        Loader::for_packing()().load(&resource).unwrap();
        let jar = written(&[("A.class".to_owned(), resource)].into(), Compression::Deflate);
        assert!(read_back(&jar)[0].1 == content);
    }
}

#[test]
fn an_entry_of_a_jar_that_was_replaced_is_not_copied() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("lib.jar");
    for (size, compression) in
        [123, 9 << 20].into_iter().flat_map(|it| [(it, Compression::Deflate), (it, Compression::Store)])
    {
        let save =
            |filler| fs::write(&path, written(&files(&[("A.class", &vec![filler; size])]), compression)).unwrap();
        save(1);
        let resource = Archive::open(&path).unwrap().get("A.class").unwrap();
        Loader::default().load(&resource).unwrap();
        save(2);
        let (files, mut jar) = (BTreeMap::from([("A.class".to_owned(), resource)]), Cursor::new(Vec::new()));
        // A stored entry may come from the memo, with the content that was scanned.
        match write_jar(&files, JarOptions::default(), &mut jar, Path::new("out.jar")) {
            Ok(()) => assert!(read_back(jar.get_ref())[0].1 == vec![1; size]),
            Err(error) => assert!(error.to_string().contains("lib.jar!/A.class is damaged"), "{error}"),
        }
    }
}

#[test]
fn a_folder_is_on_the_disk_or_holds_a_file_of_the_overlay() {
    let root = tempfile::tempdir().unwrap();
    let path = |name: &str| root.path().join(name);
    fs::create_dir(path("real")).unwrap();
    let overlay = [(path("shown/deep/a"), Some(Resource::from_bytes([], "a"))), (path("hidden/a"), None)];
    let disk = Disk::default().with_files(&overlay.into());
    let names = ["real", "shown", "./shown/deep", "shown/deep/a", "show", "hidden", "absent"];
    assert_eq!(names.into_iter().filter(|name| disk.is_folder(&path(name))).collect::<Vec<_>>(), names[..3]);
    assert!(disk.file(&path("real")).is_none());
}

#[test]
fn a_file_that_changes_its_size_after_the_listing_is_loaded_whole() {
    let (folder, mut loader) = (tempfile::tempdir().unwrap(), Loader::default());
    for content in ["a longer text", "", "ab"] {
        fs::write(folder.path().join("a"), "listed").unwrap();
        let resource = Archive::open(folder.path()).unwrap().get("a").unwrap();
        fs::write(folder.path().join("a"), content).unwrap();
        assert_eq!(loader.load(&resource).unwrap().0, content.as_bytes());
    }
}

#[test]
fn a_class_in_a_folder_has_its_size_and_time_whether_or_not_it_was_loaded() {
    let folder = tempfile::tempdir().unwrap();
    for name in ["Loaded.class", "Other.class", "Gone.class"] {
        let mut file = fs::File::create(folder.path().join(name)).unwrap();
        let time = std::time::UNIX_EPOCH + std::time::Duration::from_millis(1500);
        file.write_all(b"four").and_then(|()| file.set_modified(time)).unwrap();
    }
    let archive = Archive::open(folder.path()).unwrap();
    let [loaded, other, gone] = ["Loaded.class", "Other.class", "Gone.class"].map(|name| archive.get(name).unwrap());
    Loader::default().load(&loaded).unwrap();
    assert_eq!([&loaded, &other].map(|it| (it.size(), it.modified_millis())), [(4, 1500); 2]);
    fs::remove_file(folder.path().join("Gone.class")).unwrap();
    assert!(gone.read().unwrap_err().to_string().contains("Gone.class"));
}

#[test]
fn more_entries_than_a_plain_zip_counts_give_a_zip64() {
    let many = (0..66_000).map(|index| (index.to_string(), Resource::from_bytes([], ""))).collect();
    assert_eq!(zip::ZipArchive::new(Cursor::new(written(&many, Compression::Deflate))).unwrap().len(), 66_000);
}

#[test]
fn a_size_beyond_the_limit_is_refused_before_anything_is_read() {
    let mut bytes = written(&files(&[("bomb", b"small")]), Compression::Deflate);
    let record = bytes.windows(4).position(|window| window == b"PK\x01\x02").unwrap();
    bytes[record + 24..record + 28].copy_from_slice(&0x7000_0000_u32.to_le_bytes());
    let error = nested(&bytes).get("bomb").unwrap().read().unwrap_err().to_string();
    assert!(error.starts_with("test.jar!/bomb holds 1879048192 bytes, over the limit of 536870912"), "{error}");
}

#[test]
fn a_full_disk_is_an_error_that_names_the_jar() {
    struct Full;
    impl Write for Full {
        fn write(&mut self, _: &[u8]) -> io::Result<usize> {
            Err(io::ErrorKind::StorageFull.into())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    impl Seek for Full {
        fn seek(&mut self, _: SeekFrom) -> io::Result<u64> {
            Ok(0)
        }
    }
    let error =
        write_jar(&files(&[("a", b"a")]), JarOptions::default(), Full, Path::new("full.jar")).unwrap_err().to_string();
    assert!(error.starts_with("Cannot write full.jar: ") && error.contains("no storage space"), "{error}");
}

#[cfg(unix)]
#[test]
fn links_are_followed_unless_they_lead_nowhere_or_in_a_circle() {
    let root = tempfile::tempdir().unwrap();
    fs::create_dir(root.path().join("real")).unwrap();
    fs::write(root.path().join("real/a"), "a").unwrap();
    for (target, link) in [("real", "linked"), ("..", "real/up"), ("absent", "dangling")] {
        std::os::unix::fs::symlink(target, root.path().join(link)).unwrap();
    }
    let folder = Archive::open(root.path()).unwrap();
    assert_eq!(folder.files().map(|(name, _)| name).collect::<Vec<_>>(), ["linked/a", "real/a"]);
}

#[test]
fn a_name_that_leaves_its_folder_is_unsafe_on_every_platform() {
    let names = ["../a", "a/../../b", "a\\..\\b", "/a", "C:a", "", "a..b/..c"];
    assert_eq!(names.into_iter().filter(|name| is_safe_name(name)).collect::<Vec<_>>(), ["a..b/..c"]);
}
