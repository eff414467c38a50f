import eccodes
import netCDF4
import numpy as np
import pyproj
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from planning.drift.earth import Box
from planning.drift.forcing.files import arrows, describe, open_fields, series_at
from planning.drift.forcing.grids import Curvilinear, Rectilinear
from planning.drift.origins import LastKnownPosition
from sar.nav.geodesy import Position
from sar.nav.messages import InputError
from tests.planning.drift.making import KT, OCEAN, T0, at, drift, offset_nm, sample, steady, write_netcdf

POLAR = pyproj.Proj("+proj=stere +lat_0=90 +lat_ts=60 +lon_0=150 +R=6371000")


def value(file, latitude, longitude):
    (field,) = open_fields([file])
    return tuple(field.sample(field.frames[:1], np.array([latitude]), np.array([longitude])).ravel())


def write_grib(path, hour, east, north, run_hour=0, level=10, discipline=0):
    """A 10° global grid laid out like GFS."""
    with path.open("ab") as file:
        for number, speed in ((2, east), (3, north)):
            handle = eccodes.codes_grib_new_from_samples("regular_ll_sfc_grib2")
            keys = {
                "Ni": 36,
                "Nj": 19,
                "iDirectionIncrementInDegrees": 10,
                "jDirectionIncrementInDegrees": 10,
            }
            for end, latitude, longitude in (("First", 90, 0), ("Last", -90, 350)):
                keys[f"latitudeOf{end}GridPointInDegrees"] = latitude
                keys[f"longitudeOf{end}GridPointInDegrees"] = longitude
            keys |= {"dataDate": 20250601, "dataTime": run_hour * 100, "forecastTime": hour - run_hour}
            keys |= {
                "discipline": discipline,
                "parameterCategory": 1 if discipline else 2,
                "parameterNumber": number,
            }
            keys |= {"typeOfFirstFixedSurface": 160 if discipline else 103, "level": level}
            for key, setting in keys.items():
                eccodes.codes_set(handle, key, setting)
            eccodes.codes_set_values(handle, np.full(36 * 19, float(speed)))
            eccodes.codes_write(handle, file)
            eccodes.codes_release(handle)
    return path


@pytest.mark.parametrize(
    ("name", "place", "published"),
    [
        ("global-wind-gfs-2p5deg-2011-01-15.grib2", (50, -30), (7.69, -14.17)),
        ("global-wind-gfs-2p5deg-2011-01-15.grib2", (50, -2.5), (9.02, 13.40)),
        ("global-wind-gfs-2p5deg-2011-01-15.grib2", (50, -1.25), ((9.02 + 8.20) / 2, (13.40 + 12.71) / 2)),
        ("norway-wind-arome-lambert-2016-01-14.nc", (62.1397, 3.4417), (-5.935, 11.094)),
        ("barents-current-arctic20-polar-2016-02.nc", (69.6845, 13.9517), (0.1218, -0.0227)),
    ],
)
def test_check_values(name, place, published):
    assert value(sample(f"forcing/{name}"), *place) == approx(published, rel=0.001, abs=0.0003)


@pytest.mark.parametrize(
    ("name", "first", "times", "place"),
    [
        ("washington-wind-gfs-2023-03.nc", "2023-03-02 00", 17, (48, -125.2)),
        ("washington-current-2023-03.nc", "2023-03-02 12", 17, (48, -125.2)),
        ("washington-current-rtofs-2024-10.nc", "2024-10-28 03", 64, (48, -125.5)),
        ("global-current-cmems-1deg-2024-01.nc", "2024-01-03 00", 6, (-30, 179.99)),
        ("global-wind-gfs-2p5deg-2011-01-15.grib2", "2011-01-15 12", 1, (-30, -0.01)),
        ("north-america-wind-nam-lambert-2018-09-17.grib2", "2018-09-17 00", 1, (40, -128)),
        ("norway-wind-arome-lambert-2016-01-14.nc", "2016-01-14 00", 3, (62.1, 3.4)),
        ("barents-current-arctic20-polar-2016-02.nc", "2016-02-01 12", 5, (69.7, 13.9)),
    ],
)
def test_every_real_file_is_described_and_drives_a_drift(name, first, times, place):
    file = sample(f"forcing/{name}")
    (cover,) = describe(file)
    start = cover.times[0]
    assert (cover.kind in name, f"{start:%Y-%m-%d %H}", len(cover.times)) == (True, first, times)
    assert shapely.geometry.shape(cover.outline).contains(shapely.Point(place[::-1]))
    origin = LastKnownPosition(Position(*place), start, 0)
    until = start + (at(0.1) - T0)
    result = drift(origin, files=[file], until=until, **{"current": None, cover.kind: None})
    moved = np.array(offset_nm(origin.position, result.cloud().mean_position())) * 10 * KT
    expected = np.array(value(file, *place))
    assert np.hypot(*moved) == approx(
        np.hypot(*expected) * (0.0356 if cover.kind == "wind" else 1), rel=0.08, abs=0.004
    )


def test_lambert_grib_vectors_are_turned_to_true_north():
    file = sample("forcing/north-america-wind-nam-lambert-2018-09-17.grib2")
    (field,) = open_fields([file])
    u, v = field.frames[0].reader.read([0], slice(30, 31), [slice(5, 6)]).ravel()
    latitude, longitude = field.grid.latitude[30, 5], field.grid.longitude[30, 5]
    turn = np.radians(np.sin(np.radians(25)) * (longitude - 265))
    expected = u * np.cos(turn) + v * np.sin(turn), v * np.cos(turn) - u * np.sin(turn)
    assert value(file, latitude, longitude) == approx(expected, abs=0.005)


@pytest.mark.parametrize(
    "longitude", [np.arange(0, 360, 2), np.arange(-180, 181, 2), np.arange(179, -180, -2)]
)
@pytest.mark.parametrize("latitude", [np.arange(-80, 81, 2), np.array([80, 10, -20, -39, -40.5, -43, -80])])
def test_any_layout_of_a_global_grid_gives_the_same_drift(tmp_path, latitude, longitude):
    def field(_, y, x):
        return 0.5 * np.cos(np.radians(x)), y / 100

    file = write_netcdf(tmp_path / "a.nc", latitude=latitude, longitude=longitude, current=field)
    for start, east in ((Position(-40, -0.005), 0.5), (Position(-40, -179.995), -0.5)):
        result = drift(start, 1, files=[file], current=None)
        assert offset_nm(start, result.cloud().mean_position()) == approx((east / KT, -0.4 / KT), abs=0.003)
        assert result.warnings == ()


@settings(derandomize=True, deadline=None, max_examples=50)
@given(st.floats(0, 59), st.floats(0, 79))
def test_a_position_is_found_on_a_polar_grid_around_the_pole(row, column):
    longitude, latitude = POLAR(
        *np.meshgrid(np.arange(-40, 40) * 5e4, np.arange(-30, 30) * 5e4), inverse=True
    )
    x, y = POLAR((column - 40) * 5e4, (row - 30) * 5e4, inverse=True)
    grid = Curvilinear(latitude, longitude)
    assert np.ravel(grid.locate(np.array([y]), np.array([x]))) == approx([row, column], abs=0.015)
    assert np.isnan(grid.locate(np.array([-y, 50]), np.array([x, x]))).all()


def test_a_regional_grid_across_180_has_an_outside():
    grid = Rectilinear(np.array([0.0, 1]), np.array([178.0, 179, -180, -179]))
    assert grid.locate(np.zeros(3), np.array([-179.5, 178.5, 0]))[1] == approx(
        [2.5, 0.5, np.nan], nan_ok=True
    )


def test_a_packed_projected_file_with_depths_and_no_latitudes(tmp_path):
    x, y = POLAR(-170, 57)
    with netCDF4.Dataset(tmp_path / "polar.nc", "w") as dataset:
        steps = np.arange(-10, 11) * 10
        axes = {"time": [0, 1], "depth": [50, 0], "y": y / 1000 - steps, "x": x / 1000 + steps}
        for (name, values), units in zip(
            axes.items(), ("Days since 2025-06-01", "m", "km", "km"), strict=True
        ):
            dataset.createDimension(name, len(values))
            axis = dataset.createVariable(name, "f8", (name,))
            axis[:], axis.units = values, units
        dataset.createVariable("crs", "i4").setncatts(POLAR.crs.to_cf())
        for name, speed in (("x", 50), ("y", 0)):
            variable = dataset.createVariable(f"{name}_speed", "i2", tuple(axes))
            variable.setncatts({"standard_name": f"{name}_sea_water_velocity", "grid_mapping": "crs"})
            variable.units, variable.scale_factor = "cm s-1", 0.01
            variable[:, 0], variable[:, 1] = -9, speed
    # The x axis points east on the central meridian, 40° west of here.
    turn = np.radians(40)
    assert value(tmp_path / "polar.nc", 57, -170) == approx(
        (0.5 * np.cos(turn), -0.5 * np.sin(turn)), abs=0.001
    )


def test_one_file_with_wind_and_current_gives_both_kinds_of_arrow(tmp_path):
    file = write_netcdf(
        tmp_path / "both.nc", wind=steady(10, 0), current=lambda hour, *_: (hour / 6, 0), units="knots"
    )
    assert [(each.kind, each.resolution_nm) for each in describe(file)] == [("wind", 15), ("current", 15)]
    box = Box(-41, -46, -39, -38)
    wind, current = (arrows([file], kind, at(3), box, 4) for kind in ("wind", "current"))
    assert len(wind) == len(current) == 8
    assert (wind[0].direction_deg, wind[0].speed_kt) == approx((270, 10))
    assert (current[0].direction_deg, current[0].speed_kt) == approx((90, 0.5))
    assert arrows([file], "wind", at(13), box) == []
    series = series_at([file], "current", OCEAN, at(3), at(4.5))
    assert [each.speed_kt for each in series.readings] == approx([3 / 6, 4 / 6, 4.5 / 6])
    assert series_at([file], "wind", OCEAN, at(3), at(13)) is None


def test_one_grib_file_per_hour_is_one_forecast_and_the_later_run_wins(tmp_path):
    files = [write_grib(tmp_path / f"f{hour:03d}", hour, hour + 1, 0) for hour in (6, 0, 3)]
    files.insert(0, write_grib(tmp_path / "later", 6, 20, 0, run_hour=6))
    write_grib(files[2], 0, 50, 50, level=100)
    speeds = [arrows(files, "wind", at(hour), Box(0, 0, 1, 1), 1)[0].speed_kt * KT for hour in (0, 1.5, 6)]
    assert speeds == approx([1, 2.5, 20])
    assert drift(hours=6, files=files, wind=None).warnings == ()


def test_the_tide_is_added_to_a_copernicus_current_and_stokes_drift_is_not(tmp_path):
    with netCDF4.Dataset(write_netcdf(tmp_path / "a.nc"), "a") as dataset:
        for name, speed in (("o", 0.1), ("tide", 0.4), ("total", 0.7)):
            for part, sign in (("u", 1), ("v", -1)):
                dataset.createVariable(part + name, "f4", ("time", "lat", "lon"))[:] = sign * speed
    assert value(tmp_path / "a.nc", -40, -40) == approx((0.5, -0.5))


def test_a_grib_whose_data_cannot_be_decoded_is_refused_when_described(tmp_path):
    damaged = bytearray(write_grib(tmp_path / "a", 0, 1, 1).read_bytes())
    # Section 5 now declares two thousand million values.
    damaged[damaged.index(b"\x00\x00\x00\x15\x05") + 5] = 0x7F
    (tmp_path / "a").write_bytes(damaged)
    with pytest.raises(InputError, match="a is cut short or damaged"):
        describe(tmp_path / "a")


def test_grib_with_wind_and_current(tmp_path):
    file = write_grib(write_grib(tmp_path / "a", 0, 5, 0), 0, 0, 1, level=0, discipline=10)
    assert [each.kind for each in describe(file)] == ["wind", "current"]


@pytest.mark.parametrize(
    "form", ["NETCDF3_CLASSIC", "NETCDF3_64BIT_OFFSET", "NETCDF3_64BIT_DATA", "NETCDF4", "GRIB"]
)
def test_a_file_cut_short_is_refused(tmp_path, form):
    file = tmp_path / "cut"
    write_grib(file, 0, 1, 1) if form == "GRIB" else write_netcdf(file, wind=steady(1, 1), form=form)
    assert len(describe(file)) == 1
    whole = file.read_bytes()
    for length in (20, len(whole) // 3, len(whole) - 4):
        file.write_bytes(whole[:length])
        with pytest.raises(InputError, match="cut is cut short"):
            describe(file)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "empty"),
        (b"<html>GRIB error", "web page"),
        (b"\x1f\x8b..", "compressed"),
        (b"lat,lon", "neither"),
    ],
)
def test_other_files_are_refused(tmp_path, content, cause):
    (tmp_path / "upload").write_bytes(content)
    with pytest.raises(InputError, match=f"wind.nc is .*{cause}"):
        describe((tmp_path / "upload", "wind.nc"))


def test_files_with_the_wrong_contents_are_refused(tmp_path):
    for file, cause in (
        (tmp_path / "absent.nc", "missing"),
        (write_netcdf(tmp_path / "bare.nc"), "It holds: time, lat, lon"),
        (write_netcdf(tmp_path / "unit.nc", wind=steady(1, 1), units="Beaufort"), "unknown unit: Beaufort"),
        (write_netcdf(tmp_path / "time.nc", wind=steady(1, 1), hours=[np.nan]), "dates"),
        (write_netcdf(tmp_path / "point.nc", wind=steady(1, 1), latitude=[OCEAN.latitude]), "grid"),
        (write_grib(tmp_path / "aloft", 0, 1, 1, level=100), "10 m wind"),
    ):
        with pytest.raises(InputError, match=cause):
            describe(file)


@pytest.mark.parametrize(
    ("kind", "levels", "usable"),
    [
        ("wind", {"isobaricInhPa": (850, "hPa")}, False),
        ("wind", {"heightAboveGround": (100, "m")}, False),
        ("current", {"depth": (500, "m")}, False),
        ("wind", {"heightAboveGround": (10, "m"), "isobaricInhPa": (850, "hPa")}, True),
        ("wind", {"number": (0, "1")}, True),
        ("current", {"depth": (0.49, "m")}, True),
    ],
)
def test_a_single_level_far_from_the_surface_is_refused(tmp_path, kind, levels, usable):
    """A level cut out of a larger file is left as a scalar coordinate (CF conventions, 5.7)."""
    file = write_netcdf(tmp_path / "a.nc", **{kind: steady(1, 2)})
    with netCDF4.Dataset(file, "a") as dataset:
        for name, (level, units) in levels.items():
            dataset.createVariable(name, "f8")[...] = level
            dataset[name].units = units
        dataset[f"{kind}_east"].coordinates = dataset[f"{kind}_north"].coordinates = " ".join(levels)
    if usable:
        assert value(file, -40, -40) == (1, 2)
    else:
        with pytest.raises(InputError, match="no surface current or 10 m wind"):
            describe(file)
