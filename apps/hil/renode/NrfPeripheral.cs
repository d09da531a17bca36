// The layout that every nRF peripheral shares: tasks from 0x000, events from 0x100, and their interrupts.
namespace Antmicro.Renode.Peripherals.Motewise
{
    using System;
    using Antmicro.Renode.Core;
    using Antmicro.Renode.Peripherals.Bus;
    using Antmicro.Renode.Peripherals.Miscellaneous;
    using Antmicro.Renode.Time;

    [AllowedTranslations(AllowedTranslation.ByteToDoubleWord | AllowedTranslation.WordToDoubleWord)]
    public abstract class NrfPeripheral : IDoubleWordPeripheral, IKnownSize, INRFEventProvider
    {
        protected NrfPeripheral(IMachine machine)
        {
            this.machine = machine;
        }

        public event Action<uint> EventTriggered;

        public GPIO IRQ { get; } = new GPIO();

        public long Size => 0x1000;

        public virtual void Reset()
        {
            Array.Clear(registers, 0, registers.Length);
            resets++;
            IRQ.Unset();
        }

        public virtual uint ReadDoubleWord(long offset)
        {
            return this[offset == IntEnClr ? IntEnSet : offset];
        }

        public virtual void WriteDoubleWord(long offset, uint value)
        {
            if(offset < FirstEvent)
            {
                if((value & 1) == 1)
                {
                    CatchUp();
                    Trigger(offset);
                }
                return;
            }
            if(offset == IntEnSet || offset == IntEnClr)
            {
                this[IntEnSet] = offset == IntEnSet ? this[IntEnSet] | value : this[IntEnSet] & ~value;
            }
            else
            {
                this[offset] = value;
            }
            UpdateInterrupt();
        }

        protected uint this[long offset]
        {
            get { return registers[offset / 4]; }
            set { registers[offset / 4] = value; }
        }

        protected ulong NowNs => machine.ClockSource.CurrentValue.TotalNanoseconds;

        protected abstract void Trigger(long task);

        protected virtual void Raise(long happening)
        {
            this[happening] = 1;
            UpdateInterrupt();
            EventTriggered?.Invoke((uint)happening);
        }

        /// <summary>A time that has passed means at once. A reset cancels the action.</summary>
        protected void At(ulong timeNs, Action action)
        {
            var resetsThen = resets;
            var nowNs = NowNs;
            machine.ScheduleAction(TimeInterval.FromNanoseconds(timeNs > nowNs ? timeNs - nowNs : 1), _ =>
            {
                if(resets == resetsThen)
                {
                    action();
                }
            });
        }

        protected const long FirstEvent = 0x100, Shorts = 0x200, IntEnSet = 0x304, IntEnClr = 0x308;
        protected readonly IMachine machine;

        // The machine's clock lags behind the processor until it is told.
        private void CatchUp()
        {
            if(!Ppi.IsTriggering && machine.SystemBus.TryGetCurrentCPU(out var cpu))
            {
                cpu.SyncTime();
            }
        }

        private void UpdateInterrupt()
        {
            var isPending = false;
            for(var bit = 0; bit < 32; bit++)
            {
                isPending |= (this[IntEnSet] >> bit & this[FirstEvent + 4 * bit] & 1) == 1;
            }
            IRQ.Set(isPending);
        }

        private readonly uint[] registers = new uint[0x400];
        private int resets;
    }
}
