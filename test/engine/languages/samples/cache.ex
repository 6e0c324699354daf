defmodule App.Cache do
  @moduledoc """
  Keeps values.
  """
  use GenServer

  @doc """
  Fetches a value.
  """
  @spec fetch!(atom) :: term
  def fetch!(key) when is_atom(key) do
    lookup(key)
  rescue
    _ -> nil
  end

  defp lookup(key), do: key

  defmacro cached do
    nil
  end
end
