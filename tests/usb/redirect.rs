//! The device's side of usbredir, the protocol of QEMU's `usb-redir`. Numbers are little-endian.

use std::io::{self, Read, Write};
use std::os::unix::net::UnixStream;
use std::sync::Mutex;

use crate::device::{ENDPOINT_IN, ENDPOINT_OUT, Ft232h, Identity, PACKET_BYTES};

const HELLO: u32 = 0;
const DEVICE_CONNECT: u32 = 1;
const DEVICE_DISCONNECT: u32 = 2;
const INTERFACE_INFO: u32 = 4;
const ENDPOINT_INFO: u32 = 5;
const SET_CONFIGURATION: u32 = 6;
const GET_CONFIGURATION: u32 = 7;
const CONFIGURATION_STATUS: u32 = 8;
const SET_ALT_SETTING: u32 = 9;
const GET_ALT_SETTING: u32 = 10;
const ALT_SETTING_STATUS: u32 = 11;
const CONTROL: u32 = 100;
const BULK: u32 = 101;

const CONTROL_TYPE: u8 = 0;
const BULK_TYPE: u8 = 2;
/// Of a control transfer and of a bulk one alike.
const HEADER_BYTES: usize = 10;
const SUCCESS: u8 = 0;
const STALL: u8 = 4;
const HIGH_SPEED: u8 = 2;
/// The device's release, packet sizes, 64-bit ids and 32-bit bulk lengths: what xHCI asks for.
const CAPABILITIES: u32 = 0b111_0010;

fn send(socket: &mut UnixStream, kind: u32, id: &[u8], parts: &[&[u8]]) -> io::Result<()> {
    let body = parts.concat();
    let length = (body.len() as u32).to_le_bytes();
    socket.write_all(&[&kind.to_le_bytes(), &length, id, &body].concat())
}

fn receive(socket: &mut UnixStream, id: &mut [u8]) -> io::Result<(u32, Vec<u8>)> {
    let mut kind = [0; 4];
    let mut length = [0; 4];
    for part in [&mut kind[..], &mut length, id] {
        socket.read_exact(part)?;
    }
    let mut body = vec![0; u32::from_le_bytes(length) as usize];
    socket.read_exact(&mut body)?;
    Ok((u32::from_le_bytes(kind), body))
}

fn plug_in(socket: &mut UnixStream, identity: Identity) -> io::Result<()> {
    // Ids are short until the hellos have been exchanged.
    let capabilities = CAPABILITIES.to_le_bytes();
    send(socket, HELLO, &[0; 4], &[&[0; 64], &capabilities])?;
    receive(socket, &mut [0; 4])?;
    // A count, then arrays of 32: numbers, classes, subclasses and protocols.
    let interfaces: [&[u8]; 3] = [&1u32.to_le_bytes(), &[0; 32], &[0xFF; 96]];
    send(socket, INTERFACE_INFO, &[0; 8], &interfaces)?;
    // Arrays of 32 again, with the IN endpoints second: types, intervals, interfaces and sizes.
    let mut types = [0xFF; 32];
    let mut sizes = [0u16; 32];
    for (endpoint, transfer_type, size) in [
        (0x00, CONTROL_TYPE, 64),
        (0x80, CONTROL_TYPE, 64),
        (ENDPOINT_IN, BULK_TYPE, PACKET_BYTES),
        (ENDPOINT_OUT, BULK_TYPE, PACKET_BYTES),
    ] {
        let slot = usize::from(endpoint / 0x80 * 16 + endpoint % 16);
        types[slot] = transfer_type;
        sizes[slot] = size;
    }
    let sizes = sizes.map(u16::to_le_bytes).concat();
    send(socket, ENDPOINT_INFO, &[0; 8], &[&types, &[0; 64], &sizes])?;
    let identity: [&[u8]; 2] = [&[HIGH_SPEED, 0, 0, 0], &identity];
    send(socket, DEVICE_CONNECT, &[0; 8], &identity)
}

/// Every transfer is answered at once, so there is never one to cancel. It ends with QEMU.
pub fn serve(mut socket: UnixStream, device: &Mutex<Ft232h>) -> io::Result<()> {
    let identity = device.lock().unwrap().identity;
    plug_in(&mut socket, identity)?;
    loop {
        let mut id = [0; 8];
        let (kind, body) = receive(&mut socket, &mut id)?;
        let mut device = device.lock().unwrap();
        if device.panel.cable().is_unplugged() {
            continue;
        }
        let (kind, reply) = match kind {
            SET_CONFIGURATION | GET_CONFIGURATION => (CONFIGURATION_STATUS, vec![0, 1]),
            SET_ALT_SETTING | GET_ALT_SETTING => (ALT_SETTING_STATUS, vec![0, 0, 0]),
            CONTROL => (CONTROL, control(&mut device, &body)),
            BULK if body[0] == ENDPOINT_IN => (BULK, bulk_in(&mut device, &body)),
            BULK => bulk_out(&mut device, &body),
            _ => continue,
        };
        drop(device);
        send(&mut socket, kind, &id, &[&reply])?;
    }
}

/// The header holds endpoint, request, type, status, value, index and length.
fn control(device: &mut Ft232h, body: &[u8]) -> Vec<u8> {
    let mut header = body[..HEADER_BYTES].to_vec();
    let value = u16::from_le_bytes([header[4], header[5]]);
    let most = u16::from_le_bytes([header[8], header[9]]);
    let answer = device.control(header[2], header[1], value);
    header[3] = if answer.is_some() { SUCCESS } else { STALL };
    let mut data = answer.unwrap_or_default();
    data.truncate(most.into());
    header[8..].copy_from_slice(&(data.len() as u16).to_le_bytes());
    [header, data].concat()
}

/// The header holds endpoint, status, the length's low half, stream and the length's high half.
fn bulk_in(device: &mut Ft232h, header: &[u8]) -> Vec<u8> {
    let most = u32::from_le_bytes([header[2], header[3], header[8], header[9]]);
    let data = device.read(most as usize);
    let [low, high] = (data.len() as u16).to_le_bytes();
    let header = [ENDPOINT_IN, SUCCESS, low, high, 0, 0, 0, 0, 0, 0];
    [&header[..], &data].concat()
}

/// Returns the kind of the reply, and its body.
fn bulk_out(device: &mut Ft232h, body: &[u8]) -> (u32, Vec<u8>) {
    let (header, data) = body.split_at(HEADER_BYTES);
    device.write(data);
    if device.panel.cable().is_unplugged() {
        return (DEVICE_DISCONNECT, Vec::new());
    }
    let mut header = header.to_vec();
    header[1] = SUCCESS;
    (BULK, header)
}
