//! What sysfs says of a device node. It goes by the node's number, so its name does not matter.

use std::os::unix::fs::{FileTypeExt, MetadataExt};
use std::path::Path;
use std::{fs, io};

use super::kernel::{Address, Device};
use crate::link::host;

/// `root` is the folder that holds `sys` and `dev`.
pub fn describe(root: &Path, node: &Path) -> io::Result<Device> {
    let metadata = fs::metadata(node)?;
    if !metadata.file_type().is_char_device() {
        return Err(io::Error::other("it is no character device"));
    }
    let (major, minor) = major_and_minor(metadata.rdev());
    let link = root.join(format!("sys/dev/char/{major}:{minor}"));
    match fs::canonicalize(link) {
        Ok(folder) => describe_folder(&folder),
        // Some containers have no sysfs.
        Err(_) => Ok(Device {
            address: address_by_names(root, node, metadata.rdev()),
            ..Device::default()
        }),
    }
}

/// The `compatible` strings of the whole board.
pub fn board_compatible(root: &Path) -> Vec<String> {
    strings(&root.join("sys/firmware/devicetree/base/compatible"))
}

/// `folder` ends as in `fe204000.spi/spi_master/spi0/spi0.1/spidev/spidev0.1`.
fn describe_folder(folder: &Path) -> io::Result<Device> {
    let name = host::file_name(folder);
    let Some(address) = Address::in_name(name) else {
        return Err(io::Error::other(format!("the kernel knows it as {name}")));
    };
    let controller = folder
        .ancestors()
        .find(|ancestor| ancestor.ends_with("spi_master"))
        .and_then(Path::parent);
    let device = folder.join("device");
    let mut declared_as = strings(&device.join("of_node/compatible"));
    declared_as.extend(strings(&device.join("of_node/name")));
    declared_as.extend(strings(&device.join("modalias")));
    Ok(Device {
        address: Some(address),
        controller: controller.map(|path| host::file_name(path).to_owned()),
        declared_as,
    })
}

/// Of several names for one device, the highest is believed, since a boot port is numbered above
/// the header's and a made-up name tends to copy the header's.
fn address_by_names(root: &Path, node: &Path, number: u64) -> Option<Address> {
    let mut nodes = host::entries(root.join("dev"));
    nodes.retain(|other| fs::metadata(other).is_ok_and(|other| other.rdev() == number));
    nodes.extend(fs::canonicalize(node));
    let names = nodes.iter().map(|node| host::file_name(node));
    names.filter_map(Address::in_name).max()
}

/// A device tree ends each string with a zero, and sysfs with a new line.
fn strings(file: &Path) -> Vec<String> {
    let text = fs::read_to_string(file).unwrap_or_default();
    let strings = text.split_terminator(['\0', '\n']);
    strings.map(str::to_owned).collect()
}

/// Linux puts twelve bits of the major number between the minor's low byte and its rest.
fn major_and_minor(number: u64) -> (u64, u64) {
    let major = (number >> 8) & 0xFFF;
    let minor = (number & 0xFF) | ((number >> 12) & 0xF_FF00);
    (major, minor)
}

#[cfg(test)]
mod tests {
    use std::os::unix::fs::symlink;

    use tempfile::TempDir;

    use super::*;

    /// Stands in for an SPI device's node. Its number is 1:3.
    const NODE: &str = "/dev/null";
    const BUS_10: Option<Address> = Some(Address { bus: 10, select: 0 });

    /// A tree in which sysfs has `NODE` in `folder`.
    fn root_with(folder: &str) -> TempDir {
        let root = TempDir::new().unwrap();
        let folder = root.path().join(folder);
        fs::create_dir_all(&folder).unwrap();
        fs::create_dir_all(root.path().join("sys/dev/char")).unwrap();
        symlink(&folder, root.path().join("sys/dev/char/1:3")).unwrap();
        symlink("../..", folder.join("device")).unwrap();
        root
    }

    #[test]
    fn a_device_is_known_by_its_number_whatever_its_name() {
        let device = "sys/devices/platform/soc/107d004000.spi/spi_master/spi10/spi10.0";
        let root = root_with(&format!("{device}/spidev/spidev10.0"));
        let tree_node = root.path().join(device).join("of_node");
        fs::create_dir(&tree_node).unwrap();
        fs::write(tree_node.join("compatible"), "w25q16\0jedec,spi-nor\0").unwrap();
        let disguised = root.path().join("spidev0.0");
        symlink(NODE, &disguised).unwrap();

        let expected = Device {
            address: BUS_10,
            controller: Some("107d004000.spi".to_owned()),
            declared_as: vec!["w25q16".to_owned(), "jedec,spi-nor".to_owned()],
        };
        assert_eq!(describe(root.path(), &disguised).unwrap(), expected);
    }

    #[test]
    fn another_kind_of_device_is_refused() {
        let root = root_with("sys/devices/virtual/mtd/mtd0");
        let error = describe(root.path(), Path::new(NODE)).unwrap_err();
        assert_eq!(error.to_string(), "the kernel knows it as mtd0");
    }

    #[test]
    fn without_sysfs_the_other_nodes_with_its_number_name_it() {
        let root = TempDir::new().unwrap();
        let dev = root.path().join("dev");
        fs::create_dir(&dev).unwrap();
        symlink(NODE, dev.join("spidev0.0")).unwrap();
        symlink(NODE, dev.join("spidev10.0")).unwrap();
        symlink("/dev/zero", dev.join("spidev11.0")).unwrap();
        let device = describe(root.path(), &dev.join("spidev0.0")).unwrap();
        assert_eq!(device.address, BUS_10);
    }

    #[test]
    fn a_large_minor_number_is_put_together() {
        assert_eq!(major_and_minor(0x9901), (153, 1));
        assert_eq!(major_and_minor(0x1230_9945), (153, 0x1_2345));
    }
}
