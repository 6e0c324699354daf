using System;

namespace Shop.Orders
{
    /// <summary>
    /// An order.
    /// </summary>
    [Serializable]
    public sealed class Order : IOrder
    {
        public const int Limit = 5;

        public int Count { get; set; }

        public Order() { }

        #region Paying
        [Obsolete("no")]
        public async Task<bool> Pay<T>(T card)
            where T : ICard
        {
            var path = @"c:\";
            return true;
        }
        #endregion
    }

    public interface IOrder
    {
        void Cancel();
    }

    public enum State { Open }

    public struct Line { }
}
