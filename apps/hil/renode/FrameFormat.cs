// What the RADIO's MODE, PCNF0, PCNF1 and CRCCNF registers say about a packet's size and its time on the air.
namespace Antmicro.Renode.Peripherals.Motewise
{
    using System;

    public class FrameFormat
    {
        public FrameFormat(uint mode, uint pcnf0, uint pcnf1, uint crccnf)
        {
            Mode = mode & 15;
            lengthBits = (int)(pcnf0 & 15);
            s0Bytes = (int)(pcnf0 >> 8 & 1);
            var s1Bits = (int)(pcnf0 >> 16 & 15);
            var keepsS1 = (pcnf0 >> 20 & 1) == 1;
            CrcBytes = (int)(crccnf & 3);
            lengthCountsCrc = (pcnf0 >> 26 & 1) == 1;
            MaxPayloadBytes = (int)(pcnf1 & 255);
            staticBytes = (int)(pcnf1 >> 8 & 255);
            BaseAddressBytes = Math.Min(4, (int)(pcnf1 >> 16 & 7));
            HeaderBytes = s0Bytes + (lengthBits > 0 ? 1 : 0) + (s1Bits > 0 || keepsS1 ? 1 : 0);

            BitNs = IsIeee || Mode == 2 ? 4000u : Mode == 1 || Mode == 4 ? 500u : Mode == 5 ? 8000u : Mode == 6 ? 2000u : 1000u;
            var preambleBytes = (pcnf0 >> 24 & 3) == 1 ? 2 : 1;
            // Four bytes of preamble and the delimiter; or Bluetooth's coded preamble and address.
            AddressEndNs = IsIeee ? 160000 : Mode == 5 || Mode == 6 ? 336000 : BytesNs(preambleBytes + BaseAddressBytes + 1);
            HeaderEndNs = AddressEndNs + BitNs * (ulong)(8 * s0Bytes + lengthBits + s1Bits);
        }

        public bool IsIeee => Mode == 15;

        public int PayloadBytes(byte[] header)
        {
            var length = lengthBits == 0 ? 0 : header[s0Bytes] & (IsIeee ? 127 : (1 << lengthBits) - 1);
            return Math.Max(0, Math.Min(MaxPayloadBytes, length + staticBytes - (lengthCountsCrc ? CrcBytes : 0)));
        }

        public ulong BytesNs(int count)
        {
            return 8 * BitNs * (ulong)count;
        }

        public readonly uint Mode;
        public readonly int HeaderBytes, CrcBytes, MaxPayloadBytes, BaseAddressBytes;
        /// <summary>The last two count from the start of the preamble.</summary>
        public readonly ulong BitNs, AddressEndNs, HeaderEndNs;

        private readonly int lengthBits, s0Bytes, staticBytes;
        private readonly bool lengthCountsCrc;
    }
}
