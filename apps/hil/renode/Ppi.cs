// The nRF52840's PPI. Renode's own delays each task to the end of a quantum, which spoils a radio's timestamps.
namespace Antmicro.Renode.Peripherals.Motewise
{
    using System;
    using System.Linq;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Peripherals.Bus;
    using Antmicro.Renode.Peripherals.Miscellaneous;

    public class Ppi : NrfPeripheral
    {
        public Ppi(IMachine machine) : base(machine)
        {
        }

        /// <summary>The task that is running came from an event, and not from the processor.</summary>
        public static bool IsTriggering => depth > 0;

        /// <summary>Call it once the machine has all its peripherals.</summary>
        public void Connect()
        {
            foreach(var source in machine.GetPeripheralsOfType<IBusPeripheral>().Where(each => each is INRFEventProvider))
            {
                var start = (uint)machine.SystemBus.GetRegistrationPoints(source).First().Range.StartAddress;
                ((INRFEventProvider)source).EventTriggered += offset => Route(start + offset);
            }
        }

        public override uint ReadDoubleWord(long offset)
        {
            return this[offset == ChEnSet || offset == ChEnClr ? ChEn : offset];
        }

        public override void WriteDoubleWord(long offset, uint value)
        {
            if(offset == ChEnSet || offset == ChEnClr)
            {
                this[ChEn] = offset == ChEnSet ? this[ChEn] | value : this[ChEn] & ~value;
                return;
            }
            base.WriteDoubleWord(offset, value);
        }

        protected override void Trigger(long task)
        {
            WriteDoubleWord(task % 8 == 0 ? ChEnSet : ChEnClr, this[FirstGroup + task / 8 * 4]);
        }

        private void Route(uint happening)
        {
            var enabled = this[ChEn];
            for(var channel = 0; channel < 32 && depth < MaxDepth; channel++)
            {
                if((enabled >> channel & 1) == 1 && Endpoint(channel, 0) == happening)
                {
                    depth++;
                    foreach(var task in new[] { Endpoint(channel, 1), this[FirstFork + 4 * channel] }.Where(each => each != 0))
                    {
                        machine.SystemBus.WriteDoubleWord(task, 1);
                    }
                    depth--;
                }
            }
        }

        private uint Endpoint(int channel, int side)
        {
            return channel < 20 ? this[FirstChannel + 8 * channel + 4 * side] : 0x40000000 + Fixed[channel - 20, side];
        }

        private const long ChEn = 0x500, ChEnSet = 0x504, ChEnClr = 0x508, FirstChannel = 0x510, FirstGroup = 0x800, FirstFork = 0x910;
        // Ends a loop of channels that trigger each other.
        private const int MaxDepth = 32;

        // The events and tasks of channels 20 to 31, among TIMER0, RTC0, RADIO, AAR and CCM.
        private static readonly uint[,] Fixed =
        {
            { 0x8140, 0x1000 }, { 0x8140, 0x1004 }, { 0x8144, 0x1010 }, { 0x1128, 0xF000 }, { 0x1100, 0xF000 }, { 0x1104, 0xF004 },
            { 0x1104, 0x8044 }, { 0x110C, 0x8048 }, { 0xB140, 0x1000 }, { 0xB140, 0x1004 }, { 0xB140, 0x800C }, { 0xB140, 0x8000 },
        };

        [ThreadStatic]
        private static int depth;
    }
}
