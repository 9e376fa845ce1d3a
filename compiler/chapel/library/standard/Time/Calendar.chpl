// Dates and times in the proleptic Gregorian calendar. There are no time zones: local time is UTC.

// Day 1 is 1 January of year 1. The parts of a day are its year, month and day, and its ISO year and week.
extern proc chpl_dayNumber(year: int, month: int, day: int): int;
extern proc chpl_partOfDay(dayNumber: int, part: int): int;
extern proc chpl_strftime(format: string, dayNumber: int, microseconds: int): string;
// The day's number and the microseconds since midnight.
extern proc chpl_strptime(text: string, format: string): chpl_storage(int);

param chpl_dayLength = 86_400_000_000;

param chpl_epochDay = 719_163;

enum dayOfWeek { Monday = 1, Tuesday, Wednesday, Thursday, Friday, Saturday, Sunday }

proc isLeapYear(year: int): bool do return year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);

proc daysInMonth(year: int, month: int): int throws {
  if month < 1 || month > 12 then throw new IllegalArgumentError("month must be between 1 and 12");
  return if month == 2 then 28 + isLeapYear(year): int else 30 + (month + month / 8) % 2;
}

record timeDelta {
  var _days: int;
  // Within a day, and never negative.
  var _microseconds: int;

  proc init(days: int = 0, seconds: int = 0, microseconds: int = 0, milliseconds: int = 0, minutes: int = 0,
            hours: int = 0, weeks: int = 0) {
    const whole = (hours * 60 + minutes) * 60 + seconds;
    const rest = mod(whole, 86_400) * 1_000_000 + milliseconds * 1000 + microseconds;
    this._days = weeks * 7 + days + Math.divFloor(whole, 86_400) + Math.divFloor(rest, chpl_dayLength);
    this._microseconds = mod(rest, chpl_dayLength);
  }

  proc init(timestamp: real) {
    this.init(seconds = floor(timestamp): int, microseconds = (mod(timestamp, 1.0) * 1e6): int);
  }

  proc type min do return new timeDelta(days = -999_999_999);

  proc type max do return new timeDelta(days = 1_000_000_000, microseconds = -1);

  proc type resolution do return new timeDelta(microseconds = 1);

  proc days: int do return _days;

  proc seconds: int do return _microseconds / 1_000_000;

  proc microseconds: int do return _microseconds % 1_000_000;

  proc totalMicroseconds(): int do return _days * chpl_dayLength + _microseconds;

  proc totalSeconds(): real do return _days * 86_400.0 + _microseconds / 1e6;

  proc abs(): timeDelta do return if _days < 0 then -this else this;

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, this: string);
}

operator +(a: timeDelta, b: timeDelta) do return new timeDelta(a._days + b._days, 0, a._microseconds + b._microseconds);

operator -(a: timeDelta) do return a * -1;

operator -(a: timeDelta, b: timeDelta) do return a + -b;

operator *(a: timeDelta, n: int) do return new timeDelta(a.days * n, a.seconds * n, a.microseconds * n);

operator *(n: int, a: timeDelta) do return a * n;

operator /(a: timeDelta, n: int) {
  return new timeDelta(a._days / n, 0, (a._days % n * chpl_dayLength + a._microseconds) / n);
}

operator :(a: timeDelta, type t: string) {
  const days = if a.days == 0 then "" else a.days: string + (if abs(a.days) == 1 then " day, " else " days, ");
  const clock = chpl_timeAt(a._microseconds): string;
  return days + (if clock.startsWith("0") then clock[1..] else clock);
}

record date {
  var _number: int;

  proc init() {}

  proc init(year: int, month: int, day: int) {
    if year < 1 || year > 9999 then halt("year is out of the valid range");
    if month < 1 || month > 12 then halt("month is out of the valid range");
    if day < 1 || day > try! daysInMonth(year, month) then halt("day is out of the valid range");
    this._number = chpl_dayNumber(year, month, day);
  }

  proc type min do return new date(1, 1, 1);

  proc type max do return new date(9999, 12, 31);

  proc type resolution do return new timeDelta(days = 1);

  proc type today() do return dateTime.now().getDate();

  proc type utcToday() do return today();

  proc type createFromOrdinal(ordinal: int) {
    return new date(chpl_partOfDay(ordinal, 0), chpl_partOfDay(ordinal, 1), chpl_partOfDay(ordinal, 2));
  }

  proc year: int do return chpl_partOfDay(_number, 0);

  proc month: int do return chpl_partOfDay(_number, 1);

  proc day: int do return chpl_partOfDay(_number, 2);

  proc toOrdinal(): int do return _number;

  proc weekday(): dayOfWeek do return try! ((_number + 6) % 7 + 1): dayOfWeek;

  proc isoWeekDate() do return (chpl_partOfDay(_number, 3), chpl_partOfDay(_number, 4), weekday(): int);

  proc replace(year = 0, month = 0, day = 0) {
    return new date(if year > 0 then year else this.year, if month > 0 then month else this.month,
                    if day > 0 then day else this.day);
  }

  proc strftime(fmt: string): string do return chpl_strftime(fmt, _number, 0);

  proc ctime(): string do return strftime("%c");

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, this: string);
}

operator :(d: date, type t: string) do return d.strftime("%F");

operator +(d: date, t: timeDelta) do return date.createFromOrdinal(d._number + t.days);

operator +(t: timeDelta, d: date) do return d + t;

operator -(d: date, t: timeDelta) do return date.createFromOrdinal(d._number - t.days);

operator -(a: date, b: date) do return new timeDelta(days = a._number - b._number);

record time {
  var _microseconds: int;

  proc init(hour: int = 0, minute: int = 0, second: int = 0, microsecond: int = 0) {
    if hour < 0 || hour >= 24 then halt("hour out of range");
    if minute < 0 || minute >= 60 then halt("minute out of range");
    if second < 0 || second >= 60 then halt("second out of range");
    if microsecond < 0 || microsecond >= 1_000_000 then halt("microsecond out of range");
    this._microseconds = ((hour * 60 + minute) * 60 + second) * 1_000_000 + microsecond;
  }

  proc type min do return new time();

  proc type max do return chpl_timeAt(chpl_dayLength - 1);

  proc type resolution do return timeDelta.resolution;

  proc hour: int do return _microseconds / 3_600_000_000;

  proc minute: int do return _microseconds / 60_000_000 % 60;

  proc second: int do return _microseconds / 1_000_000 % 60;

  proc microsecond: int do return _microseconds % 1_000_000;

  proc replace(hour = -1, minute = -1, second = -1, microsecond = -1) {
    return new time(if hour >= 0 then hour else this.hour, if minute >= 0 then minute else this.minute,
                    if second >= 0 then second else this.second,
                    if microsecond >= 0 then microsecond else this.microsecond);
  }

  proc strftime(fmt: string): string do return chpl_strftime(fmt, chpl_dayNumber(1900, 1, 1), _microseconds);

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, this: string);
}

proc chpl_timeAt(microseconds: int) {
  var made: time;
  made._microseconds = microseconds;
  return made;
}

operator :(x: time, type t: string) do return x.strftime(if x.microsecond == 0 then "%T" else "%T.%f");

record dateTime {
  var _date: date;
  var _time: time;

  proc init() {}

  proc init(d: date, t: time = new time()) {
    this._date = d;
    this._time = t;
  }

  proc init(year: int, month: int, day: int, hour: int = 0, minute: int = 0, second: int = 0, microsecond: int = 0) {
    this.init(new date(year, month, day), new time(hour, minute, second, microsecond));
  }

  proc type min do return new dateTime(date.min, time.min);

  proc type max do return new dateTime(date.max, time.max);

  proc type resolution do return timeDelta.resolution;

  proc type now() do return createFromOrdinal(chpl_epochDay) + timeSinceEpoch();

  proc type utcNow() do return now();

  proc type createFromOrdinal(ordinal: int) do return new dateTime(date.createFromOrdinal(ordinal));

  proc type createFromTimestamp(timestamp: real) do return createFromOrdinal(chpl_epochDay) + new timeDelta(timestamp);

  proc type createUtcFromTimestamp(timestamp: real) do return createFromTimestamp(timestamp);

  proc type strptime(date_string: string, format: string = "%a %b %d %H:%M:%S %Y") {
    const parts = chpl_strptime(date_string, format);
    return new dateTime(date.createFromOrdinal(parts[0]), chpl_timeAt(parts[1]));
  }

  proc year do return _date.year;

  proc month do return _date.month;

  proc day do return _date.day;

  proc hour do return _time.hour;

  proc minute do return _time.minute;

  proc second do return _time.second;

  proc microsecond do return _time.microsecond;

  proc getDate(): date do return _date;

  proc getTime(): time do return _time;

  proc replace(year = 0, month = 0, day = 0, hour = -1, minute = -1, second = -1, microsecond = -1) {
    return new dateTime(_date.replace(year, month, day), _time.replace(hour, minute, second, microsecond));
  }

  proc strftime(fmt: string): string do return chpl_strftime(fmt, _date._number, _time._microseconds);

  proc ctime(): string do return strftime("%c");

  proc chpl_write(sink: chpl_sink) do chpl_put(sink, this: string);
}

const unixEpoch = new dateTime(1970, 1, 1);

operator :(x: dateTime, type t: string) do return x._date: string + "T" + x._time: string;

operator +(x: dateTime, t: timeDelta) {
  const sum = t + new timeDelta(microseconds = x._time._microseconds);
  return new dateTime(x._date + sum, chpl_timeAt(sum._microseconds));
}

operator +(t: timeDelta, x: dateTime) do return x + t;

operator -(x: dateTime, t: timeDelta) do return x + -t;

operator -(a: dateTime, b: dateTime) {
  return new timeDelta(a._date._number - b._date._number, 0, a._time._microseconds - b._time._microseconds);
}

@chpl.renamed("timeDelta")
type timedelta = timeDelta;

@chpl.renamed("dateTime")
type datetime = dateTime;
